import { useTranslations } from 'next-intl';
import { useRef, useState, useSyncExternalStore, type ReactNode } from 'react';
import { Segments } from '@/components/composer/Segments';
import { Button } from '@/components/ui/Button';
import { Card } from '@/components/ui/Card';
import { useSession } from '@/lib/auth/use-session';
import { curlSample, typeScriptSample } from './samples';

const LANGUAGES = (['curl', 'TypeScript'] as const).map((name) => ({ value: name, label: name }));

const neverChanges = () => () => {};

export function CodeSamples({ message }: { message: object }): ReactNode {
  const t = useTranslations('demo.code');
  const to = useSession().user?.id ?? 'USER_ID';
  const origin = useSyncExternalStore(
    neverChanges,
    () => location.origin,
    () => '',
  );
  const [language, setLanguage] = useState<'curl' | 'TypeScript'>('curl');
  const [last, setLast] = useState<{ code: string; outcome: 'copied' | 'selected' }>();
  const block = useRef<HTMLPreElement>(null);
  const code = language === 'curl' ? curlSample(origin, to, message) : typeScriptSample(to, message);

  async function copy() {
    try {
      await navigator.clipboard.writeText(code);
      setLast({ code, outcome: 'copied' });
    } catch {
      // Plain HTTP has no clipboard API.
      if (block.current) getSelection()?.selectAllChildren(block.current);
      setLast({ code, outcome: 'selected' });
    }
  }

  return (
    <Card
      title={t('title')}
      description={t.rich(`hints.${language}`, { code: (name) => <code className="text-xs">{name}</code> })}
    >
      <div className="mb-3 flex flex-wrap items-center justify-between gap-3">
        <Segments label={t('language')} options={LANGUAGES} value={language} onChange={setLanguage} />
        <Button variant="secondary" size="sm" aria-live="polite" onClick={copy}>
          {t(last?.code === code ? last.outcome : 'copy')}
        </Button>
      </div>
      <pre
        ref={block}
        tabIndex={0}
        role="group"
        aria-label={language}
        className="max-h-96 overflow-auto rounded-xl bg-subtle p-4 text-xs/relaxed sm:text-sm/relaxed"
      >
        <code>{code}</code>
      </pre>
    </Card>
  );
}
