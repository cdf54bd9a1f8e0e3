import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { Segments } from '@/components/composer/Segments';
import { FailedState } from '@/components/ui/FailedState';
import { Select, Textarea } from '@/components/ui/Field';
import type { Resource } from '@/lib/http/use-api';
import type { Topic } from '@/lib/notifications/replies';
import { AUDIENCES, MAX_PEOPLE, namesIn, type Plan } from './plan';

const UNKNOWN_SHOWN = 5;

interface Props {
  plan: Plan;
  onChange: (fields: Partial<Plan>) => void;
  topics: Resource<Topic[]>;
  /** The names in the list that match no account. */
  unknown?: string[];
}

export function AudienceFields({ plan, onChange, topics, unknown = [] }: Props): ReactNode {
  const t = useTranslations('console.audience');
  const names = unknown.slice(0, UNKNOWN_SHOWN).join(', ') + (unknown.length > UNKNOWN_SHOWN ? '…' : '');
  const problem =
    namesIn(plan.people).length > MAX_PEOPLE
      ? t('tooMany', { max: MAX_PEOPLE })
      : unknown.length > 0 && t('unknown', { names });

  return (
    <div className="space-y-4">
      <Segments
        label={t('title')}
        options={AUDIENCES.map((value) => ({ value, label: t(value) }))}
        value={plan.audience}
        onChange={(audience) => onChange({ audience })}
      />
      {plan.audience === 'people' && (
        <Textarea
          name="people"
          label={t('list')}
          hint={t('listHint')}
          error={problem}
          required
          dir="ltr"
          autoCapitalize="none"
          spellCheck={false}
          value={plan.people}
          onChange={({ target }) => onChange({ people: target.value })}
        />
      )}
      <Select
        label={t('topic')}
        hint={t('topicHint')}
        value={plan.topic}
        onChange={({ target }) => onChange({ topic: target.value })}
      >
        <option value="">{t('noTopic')}</option>
        {topics.data?.map(({ key, name }) => (
          <option key={key} value={key}>
            {name}
          </option>
        ))}
      </Select>
      {topics.error !== undefined && <FailedState error={topics.error} onRetry={topics.reload} />}
    </div>
  );
}
