import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import type { Choices, DataSource, ReadingWithPaths, Reading } from '../../../app/contract/start.ts';
import { host } from '../../ground/host/host.ts';
import { Button } from '../../ground/ui/button.tsx';
import { Dialog } from '../../ground/ui/dialog.tsx';
import { counted, formatBytes, formatNumber } from '../../ground/ui/quantities.ts';
import { messageOf } from '../../ground/ui/toast.tsx';
import { useDataReading, type Progress } from './data-reading.ts';
import { FindingList } from './finding-list.tsx';
import { LayoutFields } from './layout-fields.tsx';
import { PortabilityNote } from './portability-note.tsx';
import { SampleTable, type ColumnChoice } from './sample-table.tsx';
import { useUpload } from './upload.ts';
import './start.css';

interface DataDialogProps {
  data: DataSource | File;
  title: string;
  firstChoices?: Choices;
  /** Choices that can be made only once the columns are known. */
  adopt?: (reading: Reading) => Choices['columns'];
  /** Findings that this use of the dialog cannot act on. */
  hiddenFindings?: string[];
  /** The file runs only in Jayvee Studio already, so that is not worth saying. */
  studioOnly?: boolean;
  moreFields?: (reading: ReadingWithPaths) => ReactNode;
  /** What confirming will do. */
  outcome: (reading: ReadingWithPaths) => ReactNode;
  confirmLabel: string;
  /** If it rejects, the dialog stays and shows why. */
  onConfirm: (source: DataSource, choices: Choices) => Promise<void>;
  onClose: () => void;
}

/** Shows how a file reads, and lets the user change each guess. */
export function DataDialog(props: DataDialogProps): ReactNode {
  const { data, title, firstChoices = {}, adopt, hiddenFindings = [], onConfirm, onClose } = props;
  const [choices, setChoices] = useState(firstChoices);
  const [adopted, setAdopted] = useState(!adopt);
  const [refusal, setRefusal] = useState<string>();
  /** Set once the user has confirmed: the questions that were in sight then. */
  const [confirmed, setConfirmed] = useState<string[]>();
  const upload = useUpload(data);
  const { reading, current, ...state } = useDataReading(upload.source, choices);
  const failure = upload.failure ?? (current ? state.failure : undefined);
  const findings = reading?.findings.filter(({ id }) => !hiddenFindings.includes(id)) ?? [];
  const questions = findings.filter(({ level }) => level === 'question').map(({ id }) => id);
  const checked = current && adopted && !failure && reading?.complete === true;

  if (reading && !adopted) {
    setAdopted(true);
    setChoices({ ...choices, columns: adopt?.(reading) });
  }
  // The rest of the file may raise a question that the user has not seen.
  if (confirmed && (failure || questions.some((id) => !confirmed.includes(id)))) setConfirmed(undefined);

  const finish = useEffectEvent(async () => {
    await onConfirm(upload.source!, choices).then(onClose, (error: unknown) => {
      setRefusal(messageOf(error));
      setConfirmed(undefined);
    });
  });
  const ready = checked && confirmed !== undefined;
  useEffect(() => void (ready && finish()), [ready]);
  useEffect(() => () => void host.closeData().catch(() => undefined), []);

  const choose = (changed: Choices): void => {
    setConfirmed(undefined);
    setRefusal(undefined);
    setChoices(changed);
  };
  const chooseColumn = (index: number, choice: ColumnChoice): void =>
    choose({
      ...choices,
      columns: { ...choices.columns, [index]: { ...choices.columns?.[index], ...choice } },
    });

  return (
    <Dialog
      title={title}
      description={reading && 'This is how the file reads. Change anything that looks wrong.'}
      width={failure && !reading ? 560 : 1120}
      onCancel={onClose}
    >
      {reading && (
        <div className="reading-fields">
          <LayoutFields reading={reading} choices={choices} onChange={choose} />
          {props.moreFields?.(reading)}
        </div>
      )}
      {(failure ?? refusal) && (
        <p className="callout error" role="alert">
          {failure ?? refusal}
        </p>
      )}
      {!reading && !failure && <div className="sample waiting" />}
      {reading && !failure && (
        <>
          <SampleTable reading={reading} choices={choices} onChange={chooseColumn} />
          <FindingList
            findings={findings}
            answers={choices.answers}
            onAnswer={(id, answer) => choose({ ...choices, answers: { ...choices.answers, [id]: answer } })}
          />
          {!props.studioOnly && (
            <PortabilityNote source={upload.source!} choices={checked ? choices : undefined} />
          )}
        </>
      )}
      <div className="dialog-buttons">
        <div className="grow soft">
          {!failure && (
            <p className="row" role="status">
              {reading?.complete ? (
                summaryOf(reading)
              ) : (
                <Working progress={upload.progress ?? state.progress} />
              )}
            </p>
          )}
          {reading && !failure && <small>{props.outcome(reading)}</small>}
        </div>
        <Button onClick={onClose}>{failure && !reading ? 'Close' : 'Cancel'}</Button>
        {(reading || !failure) && (
          <Button look="primary" autoFocus disabled={!!failure} onClick={() => setConfirmed(questions)}>
            {confirmed && !checked ? 'Waiting for the check…' : props.confirmLabel}
          </Button>
        )}
      </div>
    </Dialog>
  );
}

function summaryOf({ rowCount, columns }: Reading): string {
  const kept = columns.filter(({ keep }) => keep).length;
  const all = counted(columns.length, 'column');
  return `${counted(rowCount, 'row')} · ${kept < columns.length ? `${formatNumber(kept)} of ${all} kept` : all}`;
}

function Working({ progress }: { progress: Progress | undefined }): ReactNode {
  const { bytes, rows, share } = progress ?? {};
  const task =
    bytes !== undefined
      ? 'Fetching the file'
      : rows !== undefined
        ? 'Checking every row'
        : 'Reading the file';
  const amount = bytes !== undefined ? formatBytes(bytes) : rows !== undefined ? counted(rows, 'row') : '';
  return (
    <>
      <progress aria-label={task} value={share} />
      {task}…{/* Not read aloud ten times a second. */}
      <span aria-hidden>{amount}</span>
    </>
  );
}
