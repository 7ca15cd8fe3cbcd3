import type { ReactNode } from 'react';
import type { BlockView } from '../../../language/view/document-view.ts';
import { useBlockState } from '../../ground/results/block-state.ts';
import { showTab } from '../../ground/screen/screen-store.ts';
import { LinkButton } from '../../ground/ui/button.tsx';
import { counted, formatNumber } from '../../ground/ui/quantities.ts';
import { Problems } from './problems.tsx';

const REASONS_SHOWN = 4;

interface BlockOutcomeProps {
  block: BlockView;
  /** The properties whose controls tell of their errors themselves. */
  toldBy: string[];
}

/** What happened when the data met the block. */
export function BlockOutcome({ block, toldBy }: BlockOutcomeProps): ReactNode {
  const state = useBlockState(block.name);
  if (!state || state.status === 'needs-setup') return null;
  return (
    <div className={`stack outcome ${state.outdated ? 'outdated' : ''}`}>
      {state.partial && <p className="callout">Partial: this is not the result for all of the data.</p>}
      <Problems
        problems={state.problems.filter(
          ({ message, severity, property = '' }) =>
            !(severity === 'error' && toldBy.includes(property)) &&
            !block.problems.some((shown) => shown.message === message),
        )}
      />
      {state.leftOut > 0 && (
        <p className="callout plain">
          {counted(state.leftOut, 'row')} left out{state.sample && ' of the sample'}
        </p>
      )}
      {state.rejected > 0 && (
        <div className="callout">
          <b>
            {counted(state.rejected, 'row')} set aside{state.sample && ' in the sample'}
          </b>
          {state.reasons.slice(0, REASONS_SHOWN).map(({ count, message }, index) => (
            <p key={index}>
              {formatNumber(count)} · {message}
            </p>
          ))}
          <LinkButton onClick={() => showTab('set-aside')}>Show them</LinkButton>
        </div>
      )}
    </div>
  );
}
