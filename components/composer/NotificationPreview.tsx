/* eslint-disable @next/next/no-img-element -- The image is whatever was typed, which next/image would refuse. */
import { useTranslations } from 'next-intl';
import { useEffect, useState, type ReactNode } from 'react';
import { brand } from '@/lib/brand';
import { textFor, toMessage, type Draft } from './draft';

const TYPING_PAUSE_MS = 500;

/** Roughly how the draft will look, in the language being edited. Each system draws it in its own way. */
export function NotificationPreview({ draft }: { draft: Draft }): ReactNode {
  const t = useTranslations('composer');
  const { actions, image } = toMessage(draft);
  const title = textFor(draft.title, draft.language);
  const buttons = actions?.map((action) => action.title) ?? [t('preview.open'), t('preview.close')];

  return (
    <figure
      aria-label={t('preview.label')}
      className="rounded-xl bg-linear-to-br from-accent/20 to-accent/5 px-4 py-6 sm:py-8"
    >
      <div className="mx-auto max-w-sm overflow-hidden rounded-2xl border bg-surface text-sm shadow-lg">
        <div className="flex gap-3 p-4">
          <img src="/icons/icon-96x96.png" alt="" width={40} height={40} className="size-10 rounded-lg" />
          <div className="min-w-0 flex-1">
            <p className="flex justify-between gap-2 text-xs text-muted">
              <span>{brand.name}</span>
              <span>{t('preview.now')}</span>
            </p>
            <p dir="auto" className={`mt-0.5 line-clamp-2 font-semibold ${title ? '' : 'text-muted'}`}>
              {title ?? t('preview.untitled')}
            </p>
            <p dir="auto" className="line-clamp-4 whitespace-pre-line text-muted">
              {textFor(draft.body, draft.language)}
            </p>
          </div>
        </div>
        {image && <Picture key={image} url={image} />}
        <div className="flex divide-x border-t text-center font-medium text-accent">
          {buttons.map((label, index) => (
            <span key={index} dir="auto" className="min-w-0 flex-1 truncate px-3 py-2.5">
              {label}
            </span>
          ))}
        </div>
      </div>
    </figure>
  );
}

/** Waits for a pause, so that typing a URL doesn't request each of its beginnings. */
function Picture({ url }: { url: string }): ReactNode {
  const t = useTranslations('composer');
  const [state, setState] = useState<'typing' | 'shown' | 'failed'>('typing');

  useEffect(() => {
    const timer = setTimeout(setState, TYPING_PAUSE_MS, /^(\/|https:)/i.test(url) ? 'shown' : 'failed');
    return () => clearTimeout(timer);
  }, [url]);

  return (
    <div className="flex aspect-2/1 items-center justify-center overflow-hidden bg-subtle text-muted">
      {state === 'shown' && (
        <img
          src={url}
          alt=""
          referrerPolicy="no-referrer"
          onError={() => setState('failed')}
          className="size-full object-cover"
        />
      )}
      {state === 'failed' && t('preview.imageFailed')}
    </div>
  );
}
