import { useMessages } from 'next-intl';
import { useApi, type Resource } from '@/lib/http/use-api';
import type { Topic } from './replies';

/** Every topic, in the words of the `topics` messages where they have its key, else in those of its row. */
export function useTopics(): Resource<Topic[]> {
  const translations = new Map<string, Partial<Topic>>(Object.entries(useMessages().topics));
  const { data, ...request } = useApi<{ topics: Topic[] }>('/api/notifications/topics');
  return { ...request, data: data?.topics.map((topic) => ({ ...topic, ...translations.get(topic.key) })) };
}
