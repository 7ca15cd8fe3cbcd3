import type { ReactNode } from 'react';
import type { WholeTableWork } from '../../../app/contract/previews.ts';
import { assertUnreachable } from '../../../language/assert-unreachable.ts';
import { host } from '../../ground/host/host.ts';
import { refreshPreview } from '../../ground/results/preview-store.ts';
import { Button } from '../../ground/ui/button.tsx';
import { counted } from '../../ground/ui/quantities.ts';
import { notifyFailure } from '../../ground/ui/toast.tsx';
import './data.css';

const timeInWords = (seconds: number): string =>
  seconds < 120 ? counted(seconds, 'second') : counted(Math.ceil(seconds / 60), 'minute');

function inWords({ block, state, rows, secondsAllowed, reason = '' }: WholeTableWork): string {
  const name = block.split('/').at(-1)!;
  switch (state) {
    case 'reading':
      return `Reading all rows for ${name}${rows ? `: ${counted(rows, 'row')} so far` : '…'}`;
    case 'working':
      return `Working out ${name}${secondsAllowed ? `, for up to ${timeInWords(secondsAllowed)}` : ''}…`;
    case 'stopped':
      return `You stopped the preview of ${name}.`;
    case 'given-up':
    case 'impossible':
      return reason;
    default:
      return assertUnreachable(state);
  }
}

interface WorkLineProps {
  work: WholeTableWork | undefined;
  look?: string;
  /** Stands before the rest. */
  children?: ReactNode;
}

/** How far the work on a whole table has come, with the button that stops it or starts it again. */
export function WorkLine({ work, look = '', children }: WorkLineProps): ReactNode {
  const isUnderWay = work?.state === 'reading' || work?.state === 'working';
  function toggle({ id }: WholeTableWork): void {
    const call = isUnderWay ? host.stopPreviewWork({ id }) : host.restartPreviewWork({ id });
    call.then(() => refreshPreview(), notifyFailure);
  }
  return (
    <div className={`work-line ${look}`} data-testid="preview-work">
      <span className="grow">
        {children} {work && inWords(work)}
      </span>
      {isUnderWay && <progress aria-label="Progress of the preview" value={work.progress} />}
      {work && work.state !== 'impossible' && (
        <Button small onClick={() => toggle(work)}>
          {isUnderWay ? 'Stop' : 'Start again'}
        </Button>
      )}
    </div>
  );
}

export function PartialNotice({ work }: { work: WholeTableWork | undefined }): ReactNode {
  return (
    <WorkLine work={work} look="callout">
      <b role="status">Partial: made from only some of the rows.</b>
    </WorkLine>
  );
}
