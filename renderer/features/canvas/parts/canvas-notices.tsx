import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { runAction } from '../../../ground/actions/action.ts';
import { useDocument } from '../../../ground/document/document-store.ts';
import { useSelection } from '../../../ground/document/selection-store.ts';
import { graphNamed, inputsOf } from '../../../ground/document/view-lookups.ts';
import { showTab } from '../../../ground/screen/screen-store.ts';
import { Button, IconButton, LinkButton } from '../../../ground/ui/button.tsx';
import { EmptyPane } from '../../../ground/ui/empty-pane.tsx';
import { counted } from '../../../ground/ui/quantities.ts';
import { notifyFailure } from '../../../ground/ui/toast.tsx';
import { blockSummary } from '../block-summary.ts';
import { useCanvas } from '../canvas-store.ts';
import { useScene } from '../scene-store.ts';
import { pipeInWords } from '../scene.ts';
import { focusCanvas } from '../viewport.ts';

export function EmptyCanvas(): ReactNode {
  const name = useSelection((state) => state.graph);
  const empty = useDocument(({ view }) => {
    const graph = graphNamed(view, name);
    return view !== undefined && !graph?.ports && !graph?.blocks.length;
  });
  if (!empty) return null;
  return (
    <div className="empty-canvas">
      <EmptyPane title={name === undefined ? 'Nothing here yet' : `${name} has no blocks yet`}>
        <p>Click or drag a block from “Get data” on the left, or drop a CSV or Excel file here.</p>
        <div className="row">
          <Button look="primary" onClick={() => runAction('start.new')}>
            Start from data…
          </Button>
          <Button onClick={() => runAction('canvas.add')}>Add a block…</Button>
        </div>
      </EmptyPane>
    </div>
  );
}

export function SyntaxNotice(): ReactNode {
  const broken = useDocument(({ view }) => view?.hasSyntaxErrors);
  if (!broken) return null;
  return (
    <div className="syntax-notice">
      Part of the text cannot be read. <LinkButton onClick={() => showTab('problems')}>Show why</LinkButton>
    </div>
  );
}

function closeOffer(): void {
  useCanvas.setState({ offer: undefined });
  focusCanvas();
}

export function OfferCard(): ReactNode {
  const offer = useCanvas((state) => state.offer);
  if (!offer) return null;
  return (
    <div
      key={offer.reason}
      className="offer floating"
      role="alert"
      onKeyDown={(event) => event.key === 'Escape' && closeOffer()}
    >
      <div className="row">
        <span className="grow">{offer.reason}</span>
        <IconButton icon={X} label="Close" look="quiet" small onClick={closeOffer} />
      </div>
      {offer.ways.map(({ label, take }, index) => (
        <Button
          key={label}
          look={index === 0 ? 'primary' : undefined}
          autoFocus={index === 0}
          onClick={() => {
            closeOffer();
            Promise.try(take).catch(notifyFailure);
          }}
        >
          {label}
        </Button>
      ))}
    </div>
  );
}

/** The canvas keeps the focus while the selection moves, so a screen reader is told of it here. */
export function SpokenSelection(): ReactNode {
  const blocks = useSelection((state) => (state.madeIn === 'text' ? undefined : state.blocks));
  const pipe = useCanvas((state) => state.pipe);
  const spoken = useScene(({ scene }) => {
    if (scene && pipe) return `Selected: ${pipeInWords(scene, pipe)}`;
    if (blocks && blocks.length > 1) return `${counted(blocks.length, 'block')} selected`;
    const { block, blockType } = scene?.cards.get(blocks?.[0] ?? '') ?? {};
    if (!block) return '';
    const source = inputsOf(scene, block.name)
      .map(({ from }) => from)
      .join(' and ');
    return `Selected ${block.name}${source ? `, after ${source}` : ''}: ${blockSummary(block, blockType)}`;
  });
  return (
    <div className="visually-hidden" aria-live="polite">
      {spoken}
    </div>
  );
}
