import type { ReactNode } from 'react';
import type { BlockView } from '../../../language/view/document-view.ts';
import { useDocument } from '../../ground/document/document-store.ts';
import { blockNamed } from '../../ground/document/view-lookups.ts';
import { useIncomingData } from '../../ground/results/incoming.ts';
import { LabelledFormulaBox } from '../formula/formula-box.tsx';
import { FormulaVerdict } from '../formula/formula-verdict.tsx';
import { changeFromForm } from './form-change.ts';

/** "Calculate a column" as one box. The transform and its ports are written behind it. */
export function FormulaSection({ graph, block }: { graph: string; block: BlockView }): ReactNode {
  const data = useIncomingData(graph, block);
  const target = { graph, block: block.name };
  const commit = (formula: string): Promise<string | undefined> =>
    changeFromForm(() => {
      // The form may be a step behind a column name that was just entered.
      const named = blockNamed(useDocument.getState().view, graph, block.name)?.properties.outputColumn;
      return {
        op: 'setFormula',
        ...target,
        formula,
        outputColumn: named === undefined ? 'Result' : undefined,
      };
    });
  return (
    <>
      {!block.inputColumns && (
        <p className="callout plain">Connect this block to a table, and its columns are offered here.</p>
      )}
      <LabelledFormulaBox
        formula={block.formula ?? ''}
        columns={block.inputColumns ?? []}
        onCommit={commit}
        verdict={(formula, refusal) => (
          <FormulaVerdict target={target} formula={formula} refusal={refusal} data={data} />
        )}
      />
    </>
  );
}
