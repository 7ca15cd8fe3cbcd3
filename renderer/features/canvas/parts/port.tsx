import { Handle } from '@xyflow/react';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { ioInWords } from '../../../../language/edit/fit.ts';
import { type CardData, PORT_SIDES } from '../flow-elements.ts';
import { chooseBlockBehind } from '../gestures/choose.ts';
import { portOffset } from '../layout/pipe-route.ts';

interface PortProps extends CardData {
  side: 'input' | 'output';
  changeable: boolean;
  /** What the user is dragging would fit here. */
  lit: boolean;
}

/** Always there, as React Flow draws no pipe without one, but unseen where the block has no such port. */
export function Port({ card, direction, fed, feeds, side, changeable, lit }: PortProps): ReactNode {
  const piped = side === 'input' ? fed : feeds;
  // An input takes one pipe. Where it has one, the pointer picks up that pipe's end instead.
  const usable = changeable && card[side] !== 'None' && !(side === 'input' && piped);
  const adds = usable && side === 'output';
  const { x, y } = portOffset(card, side, direction);
  const carries = ioInWords(card[side] ?? 'data');
  return (
    <Handle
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
