import type { ReactNode } from 'react';
import type { BlockView } from '../../../language/view/document-view.ts';
import { useIncomingData } from '../../data/incoming.ts';
import { changeFromForm } from '../form-change.ts';
import { FormulaBox } from './formula-box.tsx';
import { FormulaVerdict } from './formula-verdict.tsx';

/** "Calculate a column" as one box. The transform and its ports are written behind it. */
export function FormulaSection({ graph, block }: { graph: string; block: BlockView }): ReactNode {
  const data = useIncomingData(graph, block);
  const place = { graph, block: block.name };
  const outputColumn = 'outputColumn' in block.properties ? undefined : 'Result';
  return (
    <>
      {!block.inputColumns && (
        <p className="callout plain">Connect this block to a table, and its columns are offered here.</p>
      )}
      <FormulaBox
        formula={block.formula ?? ''}
        columns={block.inputColumns ?? []}
        onCommit={(formula) => changeFromForm({ op: 'setFormula', ...place, formula, outputColumn })}
        verdict={(formula, refusal) => (
          <FormulaVerdict place={place} formula={formula} refusal={refusal} data={data} />
        )}
      />
    </>
  );
}
