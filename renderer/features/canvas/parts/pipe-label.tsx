import type { ReactNode } from 'react';
import { selectBlocks } from '../../../ground/document/selection-store.ts';
import type { BlockState } from '../../../ground/results/block-state.ts';
import { showTab } from '../../../ground/screen/screen-store.ts';
import { formatNumber } from '../../../ground/ui/quantities.ts';
import { pipeText } from '../pipe-text.ts';
import type { Card } from '../scene.ts';

/** It belongs to the block, so the branches of a fork share one. */
export function PipeLabel({
  card,
  feeds,
  state,
}: {
  card: Card;
  feeds: boolean;
  state: BlockState | undefined;
}): ReactNode {
  const text = pipeText(card, feeds, state);
  const rejected = state?.rejected ?? 0;
  const leftOut = state?.leftOut ?? 0;
  if (text === '' && rejected === 0 && leftOut === 0) return null;
  return (
    <div
      className={`pipe-label ${feeds ? '' : 'at-end'} ${state?.outdated ? 'outdated' : ''}`}
      data-testid={`pipe-label-${card.name}`}
    >
      <span>{text}</span>{' '}
      {leftOut > 0 && <span className="pill plain">{formatNumber(leftOut)} left out</span>}{' '}
      {rejected > 0 && (
        <button
          type="button"
          className="pill nodrag"
          title="Show these rows and why"
          onClick={() => {
            selectBlocks([card.name], 'canvas');
            showTab('set-aside');
          }}
        >
          {formatNumber(rejected)} set aside
        </button>
      )}
    </div>
  );
}
