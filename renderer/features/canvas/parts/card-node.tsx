import type { NodeProps } from '@xyflow/react';
import { Check, CircleAlert, Globe, Layers, Loader, TriangleAlert } from 'lucide-react';
import { type CSSProperties, memo, type MouseEvent, type ReactNode } from 'react';
import { ioInWords, isSamePipe } from '../../../../language/edit/fit.ts';
import type { BlockView } from '../../../../language/view/document-view.ts';
import { type BlockState, useBlockState } from '../../../ground/results/block-state.ts';
import { BlockIcon } from '../../../ground/ui/block-icon.tsx';
import { plainMessage } from '../../../ground/ui/message-parts.ts';
import { blockSummary } from '../block-summary.ts';
import { useCanvas } from '../canvas-store.ts';
import type { CardData, CardNode } from '../flow-elements.ts';
import { fitsBehind } from '../gestures/add-block.ts';
import { combinesWith, fitAs, pipeTo } from '../gestures/connect.ts';
import { openComposite } from '../gestures/graphs.ts';
import { headHeight } from '../layout/geometry.ts';
import { currentGraph, isChangeable } from '../open-graph.ts';
import { needsSetup } from '../scene.ts';
import { NameEditor, NoteEditor } from './in-place-editors.tsx';
import { InletLabels, SwapButtons } from './inlets.tsx';
import { PipeLabel } from './pipe-label.tsx';
import { Port } from './port.tsx';
import './card.css';

export const CardNodeView = memo(function CardNodeView({
  data,
  isConnectable,
  dragging,
}: NodeProps<CardNode>): ReactNode {
  const { card, direction } = data;
  const loose = useCanvas((state) => state.loosePipe);
  const draggedType = useCanvas((state) => state.draggedType);
  const aimedAt = useCanvas((state) => state.dropTarget?.block === card.name);
  const isOverBlock = useCanvas((state) => dragging && state.dropTarget?.block !== undefined);
  const fits = loose && loose.block !== card.name ? fitAs(loose, pipeTo(loose, card.name))?.fits : undefined;
  const combines = loose !== undefined && fits === false && combinesWith(loose, pipeTo(loose, card.name));
  const graph = draggedType && currentGraph();
  const takesDragged =
    graph !== undefined && draggedType !== undefined && fitsBehind(draggedType, graph, card.name);
  const classes = [
    'card',
    direction,
    fits === false && !combines && 'misfit',
    (fits || (aimedAt && (takesDragged || !draggedType))) && 'fits',
  ];
  const head =
    card.inlets && ({ '--head': `${headHeight(card.inlets.length, direction)}px` } as CSSProperties);
  return (
    <div className={classes.filter(Boolean).join(' ')} style={head}>
      {card.block ? <Block {...data} block={card.block} /> : <CompositeEnd {...data} />}
      {dragging && isOverBlock && <div className="pipe-hint">Let go to join or stack the two tables</div>}
      {card.inlets && isConnectable && !loose && <SwapButtons card={card} />}
      {card.inlets?.map(({ input, pipe }, inlet) => (
        <Port
          key={inlet}
          {...data}
          side="input"
          inlet={inlet}
          changeable={isConnectable}
          lit={
            loose?.side === 'output' &&
            (!pipe || isSamePipe(pipe, loose.moved)) &&
            fitAs(loose, { from: loose.block, to: card.name, input })?.fits === true
          }
        />
      )) ?? (
        <Port
          {...data}
          side="input"
          changeable={isConnectable}
          lit={fits === true && loose?.side === 'output'}
        />
      )}
      <Port
        {...data}
        side="output"
        changeable={isConnectable}
        lit={takesDragged || (fits === true && loose?.side === 'input')}
      />
    </div>
  );
});

function CompositeEnd({ card }: CardData): ReactNode {
  const gives = card.output !== 'None' || currentGraph()?.ports?.input.name === card.name;
  return (
    <div className="composite-end one-line">
      {gives ? 'Takes' : 'Gives'} {ioInWords((gives ? card.output : card.input) ?? 'None')} ·{' '}
      <b>{card.name}</b>
    </div>
  );
}

function Block({ card, feeds, block }: CardData & { block: BlockView }): ReactNode {
  const { name, blockType } = card;
  const state = useBlockState(name);
  const editing = useCanvas(({ editing }) => (editing?.block === name ? editing.part : undefined));
  const unset = needsSetup(card);
  const failure = state?.status === 'failed' && !state.outdated ? (state.failure ?? 'It failed.') : undefined;
  const error =
    block.problems.find(({ severity }) => severity === 'error')?.message ?? (unset ? undefined : failure);
  const summary = error ? plainMessage(error) : blockSummary(block, blockType);

  const edit = (part: 'name' | 'note') => (event: MouseEvent) => {
    if (!isChangeable()) return;
    event.stopPropagation();
    useCanvas.setState({ editing: { block: name, part } });
  };
  return (
    <>
      <div
        className={`block ${error ? 'broken' : unset ? 'unset' : ''}`}
        data-status={state?.status}
        onDoubleClick={blockType?.composite ? () => openComposite(name) : edit('name')}
      >
        {card.inlets && <InletLabels card={card} />}
        <div className="block-face">
          <BlockIcon type={blockType} size={32} />
          <div className="grow">
            <div className="block-name">
              <b className="one-line" onDoubleClick={edit('name')}>
                {name}
              </b>
              {blockType?.composite && blockType.origin !== 'library' && (
                <Layers size={12} role="img" aria-label="composite" />
              )}
              {unset && !error && <span className="pill">Needs setup</span>}
            </div>
            <small className="block-summary one-line" title={summary}>
              {summary}
            </small>
          </div>
          {error ? (
            <CircleAlert className="mark error" size={16} role="img" aria-label="Error" />
          ) : (
            !unset && <Mark block={block} state={state} />
          )}
        </div>
        {block.note && (
          <small className="block-note one-line" title={block.note} onDoubleClick={edit('note')}>
            {block.note}
          </small>
        )}
        {state?.progress !== undefined && (
          <progress aria-label={`Progress of ${name}`} value={state.progress} />
        )}
      </div>
      {editing === 'name' && <NameEditor block={block} />}
      {editing === 'note' && <NoteEditor block={block} />}
      <PipeLabel card={card} feeds={feeds} state={state} />
    </>
  );
}

function Mark({ block, state }: { block: BlockView; state: BlockState | undefined }): ReactNode {
  const problems = [...block.problems, ...(state?.problems ?? [])];
  const warning = problems.find(({ severity }) => severity === 'warning')?.message;
  const shown = (Icon: typeof Check, label: string, look: string): ReactNode => (
    <span className={`mark ${look}`} role="img" aria-label={label} title={label}>
      <Icon size={15} aria-hidden />
    </span>
  );
  if (state?.status === 'running') return shown(Loader, 'Running', 'spin');
  // Before any warning, which may hold only for the part.
  if (state?.partial && state.status === 'ready') return <span className="pill">Partial</span>;
  if (warning) return shown(TriangleAlert, warning, 'warning');
  switch (state?.status) {
    case 'done':
      return shown(Check, 'Done', state.outdated ? 'outdated' : 'ok');
    case 'ready':
      return shown(Check, 'Ready', state.outdated ? 'outdated' : 'ok');
    case 'needs-fetch':
      return shown(Globe, 'Not fetched yet', 'outdated');
    case 'pending':
      if (state.work === 'working') return shown(Loader, 'Working', 'spin');
      return <span className="pill plain">No preview</span>;
    case 'skipped':
    case 'stopped':
      return <span className="pill plain">{state.status === 'skipped' ? 'Skipped' : 'Stopped'}</span>;
    default:
      return null;
  }
}
