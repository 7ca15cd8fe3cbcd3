import type { MouseEvent, ReactNode } from 'react';
import type { KeyCheck, KeyCounts, KeyCure } from '../../../../app/contract/previews.ts';
import { useDocument } from '../../../ground/document/document-store.ts';
import { host } from '../../../ground/host/host.ts';
import { LinkButton } from '../../../ground/ui/button.tsx';
import { counted, formatNumber } from '../../../ground/ui/quantities.ts';
import { sides, type ConnectedJoin } from './join.ts';
import { causeOf, cureChange, cureLabel } from './key-cure.ts';
import { showRepeatedKeys, showUnmatchedKeys } from './key-lists.tsx';
import { KeyText } from './key-text.tsx';
import { takeOffer } from './take-offer.ts';
import { useKeyFacts } from './use-key-facts.ts';

/** How well the keys match, and what would make them match better. `otherKeys` shows if nothing would. */
export function KeyReport({ join, otherKeys }: { join: ConnectedJoin; otherKeys: ReactNode }): ReactNode {
  const keys = { pairs: join.pairs, loose: join.setting('loose') === true };
  const subject = JSON.stringify([keys, sides.map((side) => join.tables[side].block)]);
  const { facts, isWorking, outdated, failure } = useKeyFacts(join.block, subject, (about) =>
    host.checkJoinKeys({ ...about, ...keys }),
  );
  if (!facts)
    return (isWorking || failure) && <small className="soft">{failure ?? 'Counting the matches…'}</small>;
  const { counts, cure, complete } = facts;
  return (
    <>
      <div
        role="group"
        aria-label="Matches"
        aria-busy={isWorking || outdated}
        className={`key-report stack ${outdated ? 'outdated' : ''}`}
      >
        {!complete && (
          <p>
            <span className="pill">From a sample</span>{' '}
            <small className="soft">{failure ?? (isWorking && 'Counting all rows…')}</small>
          </p>
        )}
        {counts && <Counts join={join} counts={counts} complete={complete} />}
        {cure && <Cure join={join} cure={cure} check={facts} />}
        {!counts && !cure && (
          <p className="callout plain">No simple change of type would make a row match.</p>
        )}
        {counts && <SeveralMatches join={join} counts={counts} />}
      </div>
      {!isWorking && !cure && !counts?.main.matched && otherKeys}
    </>
  );
}

function Counts({
  join,
  counts,
  complete,
}: {
  join: ConnectedJoin;
  counts: KeyCounts;
  complete: boolean;
}): ReactNode {
  const { main, repeated } = counts;
  const lookup = join.tables.lookup.block;
  return (
    <div className="callout plain key-counts">
      <b>
        {formatNumber(main.matched)} of {counted(main.rows, 'row')} {main.matched === 1 ? 'matches' : 'match'}
      </b>
      <div className="share" aria-hidden>
        <div style={{ width: `${(100 * main.matched) / (main.rows || 1)}%` }} />
      </div>
      {sides.map((side) => {
        const { rows, matched, empty } = counts[side];
        const { block } = join.tables[side];
        return rows === matched ? (
          <p key={side} className="soft">
            All rows of {block} have a match
          </p>
        ) : (
          <LinkButton key={side} onClick={() => showUnmatchedKeys(join, counts, complete)}>
            {counted(rows - matched, 'row')} of {block} without a match
            {empty > 0 && `, ${formatNumber(empty)} with an empty key`}
          </LinkButton>
        );
      })}
      {repeated.keys === 0 ? (
        <p className="soft">No key occurs twice in {lookup}</p>
      ) : (
        <LinkButton onClick={() => showRepeatedKeys(join, counts, complete)}>
          {counted(repeated.keys, 'key occurs', 'keys occur')} more than once in {lookup}
        </LinkButton>
      )}
    </div>
  );
}

function Cure({ join, cure, check }: { join: ConnectedJoin; cure: KeyCure; check: KeyCheck }): ReactNode {
  const { further, example, differences } = cure;
  const isPossible = differences.length === 0 || join.setting('loose') === false;
  const rows = check.counts
    ? counted(further, check.counts.main.matched > 0 ? 'more row' : 'row')
    : `${formatNumber(further)} of ${counted(check.mainRows, 'row')}`;
  return (
    <div className="callout key-cure">
      <p>
        <b>{rows} would match</b>, but the keys differ in {causeOf(cure)}, as{' '}
        <KeyText values={example.main} /> and <KeyText values={example.lookup} /> do.
      </p>
      {isPossible && (
        <button
          type="button"
          className="button"
          onClick={(event) => takeOffer(event, () => cureChange(cure, join, useDocument.getState().view))}
        >
          {cureLabel(cure, join)}
        </button>
      )}
    </div>
  );
}

function SeveralMatches({
  join,
  counts: { repeated, main, pairs },
}: {
  join: ConnectedJoin;
  counts: KeyCounts;
}): ReactNode {
  if (repeated.mainRows === 0 || join.setting('several') !== 'fail' || join.setting('keep') === 'unmatched')
    return null;
  const choose =
    (several: string) =>
    (event: MouseEvent): void =>
      takeOffer(event, join.set('several', several));
  return (
    <div className="callout key-cure">
      <p>
        <b>{counted(repeated.mainRows, 'row has', 'rows have')} several matches.</b> Add another key that
        tells them apart, or:
      </p>
      <button type="button" className="button" onClick={choose('first')}>
        Take the first match
      </button>
      <button type="button" className="button" onClick={choose('all')}>
        Give a row for each match ({counted(pairs - main.matched, 'more row')})
      </button>
    </div>
  );
}
