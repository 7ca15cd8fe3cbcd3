import type { ReactNode } from 'react';
import type { JoinSide, KeyCounts, ListedKey } from '../../../../app/contract/previews.ts';
import { Button } from '../../../ground/ui/button.tsx';
import { Dialog, showDialog } from '../../../ground/ui/dialog.tsx';
import { counted, formatNumber } from '../../../ground/ui/quantities.ts';
import { sides, type ConnectedJoin } from './join.ts';
import { KeyText } from './key-text.tsx';

const ofSample = (complete: boolean): string =>
  complete ? '' : ' These are from a sample, not from all rows.';

/** Side by side, so that two spellings of one thing can be seen together. */
export function showUnmatchedKeys(join: ConnectedJoin, counts: KeyCounts, complete: boolean): void {
  const ignored = join.setting('loose') === true ? ' Such spaces and letter case are already ignored.' : '';
  showLists(
    {
      title: 'Keys without a match',
      description: `A dot stands for a space.${ignored}${ofSample(complete)}`,
      width: 900,
    },
    sides.map((side) => (
      <KeyList key={side} join={join} side={side} {...counts[side].unmatched} empty={counts[side].empty} />
    )),
  );
}

export function showRepeatedKeys(join: ConnectedJoin, { repeated }: KeyCounts, complete: boolean): void {
  const description = `Only those that a row of ${join.tables.main.block} matches make a difference.${ofSample(complete)}`;
  showLists(
    { title: 'Keys that occur more than once', description, width: 600 },
    <KeyList join={join} side="lookup" {...repeated} empty={0} />,
  );
}

function showLists(frame: { title: string; description: string; width: number }, lists: ReactNode): void {
  void showDialog((close) => (
    <Dialog {...frame} onCancel={() => close()}>
      <div className="key-lists">{lists}</div>
      <div className="dialog-buttons">
        <Button look="primary" autoFocus onClick={() => close()}>
          Close
        </Button>
      </div>
    </Dialog>
  ));
}

interface KeyListProps {
  join: ConnectedJoin;
  side: JoinSide;
  keys: number;
  listed: (ListedKey & { isMatched?: boolean })[];
  empty: number;
}

function KeyList({ join, side, keys, listed, empty }: KeyListProps): ReactNode {
  const { block } = join.tables[side];
  return (
    <div className="stack grow">
      <p>
        <b>{block}</b>{' '}
        <span className="soft">
          {counted(keys, 'key')}
          {listed.length < keys && `, of which ${formatNumber(listed.length)} are listed`}
          {empty > 0 && `, and ${counted(empty, 'row')} with an empty key`}
        </span>
      </p>
      {listed.length > 0 && (
        <div
          className="plain-table"
          role="group"
          aria-label={`Keys of the ${join.titles[side].toLowerCase()}`}
          tabIndex={0}
        >
          <table>
            <thead>
              <tr>
                <th>{join.pairs.map((pair) => pair[side]).join(', ')}</th>
                <th>Rows</th>
                <th>Lines</th>
              </tr>
            </thead>
            <tbody>
              {listed.map(({ key, rows, lines, isMatched }, index) => (
                <tr key={index}>
                  <td>
                    <KeyText values={key} />
                    {isMatched === false && <small className="soft"> not matched</small>}
                  </td>
                  <td>{formatNumber(rows)}</td>
                  <td>
                    {lines.join(', ')}
                    {rows > lines.length && ', …'}
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </div>
  );
}
