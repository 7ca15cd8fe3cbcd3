import type { ReactNode } from 'react';
import { useBlockPreview } from '../../../ground/results/block-preview.ts';
import { counted } from '../../../ground/ui/quantities.ts';

const ROWS_SHOWN = 20;

/** The first rows of the result, for the editor that hides the data pane. */
export function QueryResult({ block }: { block: string }): ReactNode {
  const { preview, outdated } = useBlockPreview(block);
  if (preview?.data?.kind !== 'table') return null;
  const { columns, rows } = preview.data;
  const count = preview.complete ? rows.length : preview.rowCount;
  const extent = preview.partial
    ? 'Not final: from a part of the data'
    : count === undefined
      ? `At least ${counted(rows.length, 'row')}`
      : counted(count, 'row');
  return (
    <div className={`stack ${outdated ? 'outdated' : ''}`}>
      <small className="soft">
        {extent}
        {rows.length > ROWS_SHOWN && `. The first ${ROWS_SHOWN}:`}
      </small>
      <div className="plain-table" role="group" aria-label="First rows of the result" tabIndex={0}>
        <table>
          <thead>
            <tr>
              {columns.map(({ name }) => (
                <th key={name}>{name}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, ROWS_SHOWN).map((row, index) => (
              <tr key={index}>
                {row.map((cell, at) => (
                  <td key={at}>{cell === null ? <i className="soft">NULL</i> : String(cell)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </div>
  );
}
