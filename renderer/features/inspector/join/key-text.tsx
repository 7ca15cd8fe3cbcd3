import { Fragment, type ReactNode } from 'react';

/** A key's values, with a mark for each space at their ends. */
export function KeyText({ values }: { values: string[] }): ReactNode {
  return values.map((value, index) => {
    const start = value.length - value.trimStart().length;
    const end = Math.max(start, value.trimEnd().length);
    return (
      <Fragment key={index}>
        {index > 0 && ', '}
        <code className="key-text">
          <Spaces count={start} />
          {value.slice(start, end)}
          <Spaces count={value.length - end} />
        </code>
      </Fragment>
    );
  });
}

function Spaces({ count }: { count: number }): ReactNode {
  const label = count === 1 ? '1 space' : `${count} spaces`;
  return (
    count > 0 && (
      <span className="spaces" role="img" aria-label={label} title={label}>
        {count > 4 ? '···…' : '·'.repeat(count)}
      </span>
    )
  );
}
