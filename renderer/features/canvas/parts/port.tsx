import { Handle } from '@xyflow/react';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { ioInWords } from '../../../../language/edit/fit.ts';
import { type CardData, handleId, PORT_SIDES } from '../flow-elements.ts';
import { chooseBlockBehind } from '../gestures/choose.ts';
import { portOffset } from '../layout/pipe-route.ts';
import { outlineOf } from '../scene.ts';

interface PortProps extends CardData {
  side: 'input' | 'output';
  /** Which one, on a block with several inputs. */
  inlet?: number;
  changeable: boolean;
  /** What the user is dragging would fit here. */
  lit: boolean;
}

/** Always there, as React Flow draws no pipe without one, but unseen where the block has no such port. */
export function Port({ card, direction, fed, feeds, side, inlet, changeable, lit }: PortProps): ReactNode {
  const labelled = inlet === undefined ? undefined : card.inlets?.[inlet];
  const piped = side === 'output' ? feeds : labelled ? labelled.pipe !== undefined : fed;
  // Where an input has its pipe, the pointer picks up that pipe's end instead.
  const usable = changeable && card[side] !== 'None' && !(side === 'input' && piped);
  const adds = usable && side === 'output';
  const { x, y } = portOffset(outlineOf(card), side, direction, inlet);
  const carries = ioInWords(card[side] ?? 'data');
  return (
    <Handle
      id={handleId(inlet)}
      type={side === 'input' ? 'target' : 'source'}
      position={PORT_SIDES[direction][side]}
      className={`port ${side} ${usable ? 'usable' : ''} ${piped ? 'piped' : ''} ${lit ? 'lit' : ''}`}
      style={{ left: x, top: y }}
      isConnectableStart={usable}
      isConnectableEnd={false}
      title={
        usable
          ? adds
            ? `Gives ${carries}. Drag to connect, or click to add a block.`
            : `Takes ${carries}.`
          : undefined
      }
      onClick={adds ? () => chooseBlockBehind(card.name) : undefined}
    >
      {(usable || lit) && (
        <span className="port-dot">{adds && <Plus size={12} strokeWidth={2.5} aria-hidden />}</span>
      )}
    </Handle>
  );
}
