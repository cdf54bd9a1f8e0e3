import { Fragment, type ComponentType, type ReactNode } from 'react';
import type { Resource } from '@/lib/http/use-api';
import { FailedState } from './FailedState';
import { LoadingState } from './LoadingState';

interface Props<Reply> {
  from: Resource<Reply>;
  /** Drawn around the loading state, where the children bring their own cards. */
  frame?: ComponentType<{ children: ReactNode }>;
  children: (data: Reply) => ReactNode;
}

/** The loading, failed and loaded states of a `useApi`. When a refresh fails, the last answer stays. */
export function Loaded<Reply>({ from, frame: Frame = Fragment, children }: Props<Reply>): ReactNode {
  const { data, error, reload } = from;
  if (data === undefined && error === undefined) {
    return (
      <Frame>
        <LoadingState />
      </Frame>
    );
  }
  return (
    <>
      {error !== undefined && (
        <div className="not-last:mb-4">
          <FailedState error={error} onRetry={reload} />
        </div>
      )}
      {data !== undefined && children(data)}
    </>
  );
}
