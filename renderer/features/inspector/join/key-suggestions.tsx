import type { MouseEvent, ReactNode } from 'react';
import type { KeySuggestion } from '../../../../app/contract/previews.ts';
import { host } from '../../../ground/host/host.ts';
import { formatNumber } from '../../../ground/ui/quantities.ts';
import type { ConnectedJoin } from './join.ts';
import { takeOffer } from './take-offer.ts';
import { useKeyFacts } from './use-key-facts.ts';

function evidenceOf(
  { found, tried, side, hasMore, needs }: KeySuggestion,
  { tables }: ConnectedJoin,
): string {
  if (found === 0) return 'The names are alike, but no values match';
  const values = `${hasMore ? 'the first ' : ''}${formatNumber(tried)} ${tried === 1 ? 'value' : 'values'}`;
  const owner = side === 'lookup' ? ` of ${tables.lookup.block}` : '';
  const condition = { loose: ', ignoring case and spaces', type: ', once their types agree', none: '' };
  return `${formatNumber(found)} of ${values}${owner} ${found === 1 ? 'matches' : 'match'}${condition[needs ?? 'none']}`;
}

/** A click makes the suggested pair the key, in place of any others. */
export function KeySuggestions({ join, property }: { join: ConnectedJoin; property: string }): ReactNode {
  const { main, lookup } = join.tables;
  const { facts, isWorking, outdated, failure } = useKeyFacts(
    join.block,
    `${main.block} ${lookup.block}`,
    (about) => host.suggestJoinKeys(about),
  );
  const offered = facts?.suggestions.filter(
    (pair) => !join.pairs.some((chosen) => chosen.main === pair.main && chosen.lookup === pair.lookup),
  );

  function take(event: MouseEvent, suggestion: KeySuggestion): void {
    const changes = [join.set(property, { entries: [{ name: suggestion.main, value: suggestion.lookup }] })];
    if (suggestion.needs === 'loose' && join.setting('loose') === false)
      changes.push(join.set('loose', true));
    takeOffer(event, { op: 'batch', changes });
  }

  if (!offered?.length) {
    if (isWorking) return <small className="soft">Looking for columns that match…</small>;
    const none = facts && join.pairs.length === 0 && 'No columns look like keys. Choose them yourself.';
    return (failure ?? none) && <small className="soft">{failure ?? none}</small>;
  }
  return (
    <div role="group" aria-label="Suggested keys" className={`key-suggestions ${outdated ? 'outdated' : ''}`}>
      <p className="heading">
        {join.pairs.length > 0 ? 'Try instead' : 'Suggested'}
        {!facts?.complete && ', from a sample'}
      </p>
      {offered.map((suggestion) => (
        <button
          key={JSON.stringify([suggestion.main, suggestion.lookup])}
          type="button"
          onClick={(event) => take(event, suggestion)}
        >
          <b>
            {suggestion.main} = {suggestion.lookup}
          </b>{' '}
          <small>{evidenceOf(suggestion, join)}</small>
        </button>
      ))}
    </div>
  );
}
