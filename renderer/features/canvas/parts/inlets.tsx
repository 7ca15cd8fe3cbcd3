import { ArrowLeftRight } from 'lucide-react';
import type { CSSProperties, ReactNode } from 'react';
import { canSwap } from '../../../../language/edit/fit.ts';
import { notifyFailure } from '../../../ground/ui/toast.tsx';
import { useCanvas } from '../canvas-store.ts';
import { movePipe, swapInputs } from '../gestures/order-inputs.ts';
import { type Card, type Inlet, pipeId } from '../scene.ts';
import { focusCanvas } from '../viewport.ts';

/** The labels of a block's input ports. */
export function InletLabels({ card: { name, inlets = [] } }: { card: Card }): ReactNode {
  const chosen = useCanvas(({ pipe }) => (pipe?.to === name ? pipeId(pipe) : undefined));
  return (
    <div className="inlets">
      {inlets.map(({ label, title, pipe }, index) => (
        <span
          key={index}
          className={`inlet one-line ${pipe ? '' : 'empty'} ${pipe && pipeId(pipe) === chosen ? 'chosen' : ''}`}
          title={pipe ? `${title}: ${pipe.from}` : `${title}: drag a pipe here`}
        >
          {label}
        </span>
      ))}
    </div>
  );
}

function swapOf({ name, blockType }: Card, first: Inlet, second: Inlet): [string, () => Promise<void>] | [] {
  if (canSwap(blockType?.inputs) && (first.pipe ?? second.pipe))
    return [`Swap the inputs of ${name}`, () => swapInputs(name)];
  const [earlier, later] = [first.pipe, second.pipe];
  if (!earlier || !later || first.input !== second.input) return [];
  return [`Put ${later.from} before ${earlier.from}`, () => movePipe(later, 'earlier')];
}

/** One between each two labels whose pipes can change places. The canvas has keys for them. */
export function SwapButtons({ card }: { card: Card }): ReactNode {
  const inlets = card.inlets ?? [];
  return inlets.slice(1).map((second, index) => {
    const [label, swap] = swapOf(card, inlets[index]!, second);
    const share = (index + 1) / inlets.length;
    return (
      swap && (
        <button
          key={index}
          type="button"
          className="swap-inlets nodrag"
          style={{ '--share': share } as CSSProperties}
          tabIndex={-1}
          aria-label={label}
          title={label}
          onClick={() => {
            focusCanvas();
            swap().catch(notifyFailure);
          }}
        >
          <ArrowLeftRight size={10} strokeWidth={2.5} aria-hidden />
        </button>
      )
    );
  });
}
