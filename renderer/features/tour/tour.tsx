import { useEffect, useState, type ReactNode } from 'react';
import { runAction } from '../../ground/actions/action.ts';
import { useDocument } from '../../ground/document/document-store.ts';
import { useSettings } from '../../ground/host/settings.ts';
import { useScreen } from '../../ground/screen/screen-store.ts';
import { Button } from '../../ground/ui/button.tsx';
import { TOUR_STEPS } from './tour-steps.ts';
import { endTour, useTour } from './tour-store.ts';
import './tour.css';

/** A strip of its own above the panes, so it covers nothing. Each step ends when the user has done it. */
export function Tour(): ReactNode {
  const due = useSettings(({ loaded, tourSeen }) => loaded && !tourSeen);
  const editing = useScreen(({ screen }) => screen === 'editor');
  const hasBlocks = useDocument(({ view }) => view?.graphs.some(({ blocks }) => blocks.length > 0) ?? false);
  return due && editing && hasBlocks ? <TourStrip /> : null;
}

function TourStrip(): ReactNode {
  const at = useTour(({ step }) => step);
  const step = TOUR_STEPS[at];
  useEffect(() => step?.watch(() => useTour.setState({ step: at + 1 })), [step, at]);
  const startFromData = (): void => {
    endTour();
    runAction('start.new');
  };
  return (
    <section className="tour row" aria-label="Tour">
      <span className="tour-count">{step ? `Tour · ${at + 1} of ${TOUR_STEPS.length}` : 'Tour · done'}</span>
      <p className="grow" aria-live="polite">
        <b>{step?.task ?? 'That is all you need.'}</b>{' '}
        {step?.why ?? 'Now drop a CSV or Excel file of your own on this window.'}
      </p>
      {step ? (
        <Button small look="quiet" onClick={() => useTour.setState({ step: at + 1 })}>
          Skip this step
        </Button>
      ) : (
        <Button small look="primary" onClick={startFromData}>
          Start from my data
        </Button>
      )}
      <Button small onClick={endTour}>
        {step ? 'Skip the tour' : 'Close'}
      </Button>
      {step && <Ring key={at} target={step.target} />}
    </section>
  );
}

const FOLLOW_MILLISECONDS = 150;
const RING_GAP = 4;

/** Nothing tells when another pane's element moves, so it is measured again and again. */
function Ring({ target }: { target: () => Element | null | undefined }): ReactNode {
  const [box, setBox] = useState<DOMRect>();
  useEffect(() => {
    const timer = setInterval(() => setBox(target()?.getBoundingClientRect()), FOLLOW_MILLISECONDS);
    return () => clearInterval(timer);
  }, [target]);
  if (!box?.width) return null;
  const { left, top, width, height } = box;
  const style = {
    left: left - RING_GAP,
    top: top - RING_GAP,
    width: width + 2 * RING_GAP,
    height: height + 2 * RING_GAP,
  };
  return <div className="tour-ring" style={style} aria-hidden />;
}
