import { useEffect, useState, type ReactNode } from 'react';
import type { PreviewData } from '../../../app/contract/previews.ts';
import { typeTitle } from '../../ground/document/definitions-in.ts';
import { useDocument } from '../../ground/document/document-store.ts';
import { currentSource, modelWorker } from '../../ground/document/model-worker.ts';
import { Message } from '../../ground/ui/message.tsx';

type Checked = Awaited<ReturnType<typeof modelWorker.checkFormula>>;

interface FormulaVerdictProps {
  /** The block that has the formula, or the one that a new block would follow. */
  target: { graph: string; block?: string; after?: string; property?: string; entry?: number };
  formula: string;
  refusal: string | undefined;
  /** The table that the formula reads. */
  data: PreviewData | undefined;
}

const SAMPLE_ROWS = 4;
const PAUSE_MILLISECONDS = 120;

/** What is wrong with the formula, or what it gives for the first rows. */
export function FormulaVerdict({
  target: { graph, block, after, property, entry },
  formula,
  refusal,
  data,
}: FormulaVerdictProps): ReactNode {
  // The formula may name a column that another one of the block has just made.
  const view = useDocument((document) => document.view);
  const [checked, setChecked] = useState<Checked>();
  useEffect(() => {
    let wanted = true;
    const sample =
      data?.kind === 'table'
        ? { columns: data.columns.map(({ name }) => name), rows: data.rows.slice(0, SAMPLE_ROWS) }
        : undefined;
    const pause = setTimeout(() => {
      void modelWorker
        .checkFormula(currentSource(), { graph, block, after, property, entry, formula, sample })
        .catch(() => undefined)
        .then((result) => wanted && setChecked(result));
    }, PAUSE_MILLISECONDS);
    return () => {
      wanted = false;
      clearTimeout(pause);
    };
  }, [graph, block, after, property, entry, formula, data, view]);
  if (!formula.trim())
    return <small className="soft">Start typing the name of a column or a function.</small>;
  const problem = checked?.problems[0]?.message ?? refusal;
  return (
    <output className={problem ? 'error-text' : 'soft'}>
      {problem ? (
        <Message>{problem}</Message>
      ) : (
        checked?.type && (
          <>
            {typeTitle(checked.type)}
            {checked.results.length > 0 && (
              <>
                . First rows:{' '}
                <span className="formula-results">
                  {checked.results.map((result) => result ?? 'no result').join(' · ')}
                </span>
              </>
            )}
          </>
        )
      )}
    </output>
  );
}
