import type { ReactNode } from 'react';
import { hasKey } from '../../../../language/value-parts.ts';
import { useIncomingTable } from '../../../ground/results/incoming.ts';
import { FormulaBox } from '../../formula/formula-box.tsx';
import { FormulaVerdict } from '../../formula/formula-verdict.tsx';
import { labelling, type ControlProps } from './control.ts';

export function FormulaControl({ id, graph, block, property, value, set }: ControlProps): ReactNode {
  const { columns, data } = useIncomingTable(graph, block);
  const target = { graph, block: block.name, property: property.name };
  return (
    <FormulaBox
      {...labelling(id)}
      formula={hasKey(value, 'formula') ? value.formula : ''}
      columns={columns}
      onCommit={(formula) => set(formula.trim() ? { formula } : undefined)}
      verdict={(formula, refusal) => (
        <FormulaVerdict target={target} formula={formula} refusal={refusal} data={data} />
      )}
    />
  );
}
