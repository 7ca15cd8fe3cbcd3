import type { RiskFound } from '../../../app/contract/runs.ts';
import { useDocument } from '../../ground/document/document-store.ts';
import { goToBlock } from '../../ground/document/go-to-block.ts';
import { graphNamed } from '../../ground/document/view-lookups.ts';
import { Button } from '../../ground/ui/button.tsx';
import { Dialog, showDialog } from '../../ground/ui/dialog.tsx';
import { Message } from '../../ground/ui/message.tsx';
import { curesFor, type RiskCure } from './risk-cures.ts';
import './run.css';

/** Go on, or stop the run and then perhaps do this. */
export type RiskAnswer = 'write' | RiskCure['run'] | undefined;

const titles: Record<RiskFound['risk']['kind'], string> = {
  'overwrites-source': 'This would overwrite your data file',
  'missing-column': 'A column is no longer in the file',
  'repeated-column': 'Two columns have the same name',
  'all-set-aside': 'Every row was set aside',
  'empties-output': 'There are no rows to save',
  'loses-dependents': 'Part of the database would be lost',
};

/** Asks while the run waits. The question goes away by itself if the run ends. */
export function askAboutRisks(
  risks: RiskFound[],
  ranText: string,
  runEnded: Promise<unknown>,
): Promise<RiskAnswer> {
  const { view, text } = useDocument.getState();
  const isAsItRan = text === ranText;
  // That the output would be empty is no news once the cause is named.
  const hasCause = risks.some(({ risk }) => risk.kind === 'all-set-aside');
  const curesOf = (found: RiskFound): RiskCure[] =>
    hasCause && found.risk.kind === 'empties-output'
      ? []
      : curesFor(found, isAsItRan ? graphNamed(view, found.pipeline) : undefined);

  return showDialog<RiskAnswer>((close) => {
    void runEnded.then(() => close());
    const choose = ({ pipeline, block }: RiskFound, { run }: RiskCure): void =>
      close(() => {
        goToBlock(pipeline, block);
        return run();
      });
    return (
      <Dialog
        title={titles[risks[0]!.risk.kind] ?? 'The result may be wrong'}
        description="The run is waiting, and has not saved this result yet."
        width={560}
        onCancel={() => close()}
      >
        <ul className="risks" aria-label="What is wrong">
          {risks.map((found, index) => (
            <li key={index} className="callout">
              <p>
                <b>{found.block.split('/')[0]}</b>: <Message>{found.message}</Message>
              </p>
              <div className="row">
                {curesOf(found).map((cure) => (
                  <Button key={cure.label} small onClick={() => choose(found, cure)}>
                    {cure.label}
                  </Button>
                ))}
              </div>
            </li>
          ))}
        </ul>
        <div className="dialog-buttons">
          <Button look="danger" onClick={() => close('write')}>
            Write anyway
          </Button>
          <Button look="primary" autoFocus onClick={() => close()}>
            Stop the run
          </Button>
        </div>
      </Dialog>
    );
  });
}
