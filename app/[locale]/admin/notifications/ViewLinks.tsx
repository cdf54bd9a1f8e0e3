import { ChartColumn, History, SquarePen, UserSearch } from 'lucide-react';
import { useTranslations } from 'next-intl';
import type { MouseEvent, ReactNode } from 'react';
import { showView, VIEWS, type View } from './views';

const ICONS = { overview: ChartColumn, compose: SquarePen, history: History, lookup: UserSearch };

export function ViewLinks({ current }: { current: View }): ReactNode {
  const t = useTranslations('console.views');

  function open(event: MouseEvent, view: View) {
    if (event.metaKey || event.ctrlKey || event.shiftKey) return;
    event.preventDefault();
    if (view !== current) showView(view);
  }

  return (
    <nav aria-label={t('label')} className="flex border-b sm:gap-2">
      {VIEWS.map((view) => {
        const Icon = ICONS[view];
        return (
          <a
            key={view}
            href={`?view=${view}`}
            aria-current={view === current ? 'page' : undefined}
            onClick={(event) => open(event, view)}
            className="-mb-px flex items-center gap-x-2 gap-y-1 rounded-t-lg border-b-2 border-transparent py-2.5 text-xs font-medium text-muted hover:text-foreground aria-[current]:border-accent aria-[current]:text-accent max-sm:flex-1 max-sm:flex-col sm:px-3 sm:text-sm"
          >
            <Icon aria-hidden className="size-4" />
            {t(view)}
          </a>
        );
      })}
    </nav>
  );
}
