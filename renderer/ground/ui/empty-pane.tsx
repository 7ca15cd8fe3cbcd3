import type { ReactNode } from 'react';

/** What a pane shows when it has nothing: why, and what to do next. */
export function EmptyPane({ title, children }: { title: string; children?: ReactNode }): ReactNode {
  return (
    <div className="empty-pane">
      <b>{title}</b>
      {children}
    </div>
  );
}
