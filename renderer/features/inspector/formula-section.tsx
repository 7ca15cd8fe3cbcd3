import { useId, type ReactNode } from 'react';
import type { Change } from '../../../language/edit/change.ts';
import { entriesOf, hasKey } from '../../../language/value-parts.ts';
import type { BlockView } from '../../../language/view/document-view.ts';
import { useDocument } from '../../ground/document/document-store.ts';
import { blockNamed } from '../../ground/document/view-lookups.ts';
import { useIncomingTable } from '../../ground/results/incoming.ts';
import { CommitField } from '../../ground/ui/commit-field.tsx';
import { LabelledFormulaBox } from '../formula/formula-box.tsx';
import { FormulaVerdict } from '../formula/formula-verdict.tsx';
import { labelling } from './controls/control.ts';
import { changeFromForm } from './form-change.ts';

interface Calculation {
  formula: string;
  column: string | undefined;
  /** It stands in a named list, since it needs more than Jayvee has. */
  isListed: boolean;
}

/** What the block calculates, if that is one column from one formula. `setFormula` writes both kinds. */
export function calculationOf({ type, formula, properties }: BlockView): Calculation | undefined {
  const [entry, another] = entriesOf(properties.columns);
  if (entry && !another && hasKey(entry.value, 'formula'))
    return { formula: entry.value.formula, column: entry.name, isListed: true };
  const { outputColumn: column, uses, use } = properties;
  const hasFormula = formula !== undefined || (uses ?? use) === undefined;
  return type === 'TableTransformer' && hasFormula && (column === undefined || typeof column === 'string')
    ? { formula: formula ?? '', column, isListed: false }
    : undefined;
}

/** "Calculate a column" as one box and one name, which stay as they are when the block changes its type. */
export function FormulaSection({
  graph,
  block,
  calculation,
}: {
  graph: string;
  block: BlockView;
  calculation: Calculation;
}): ReactNode {
  const id = useId();
  const { columns, data } = useIncomingTable(graph, block);
  const target = { graph, block: block.name };
  // The form may be a step behind what was just entered in its other field.
  const now = (): Calculation => {
    const found = blockNamed(useDocument.getState().view, graph, block.name);
    return (found && calculationOf(found)) ?? calculation;
  };
  function naming(name: string): Change {
    const { formula, isListed } = now();
    if (isListed) return { op: 'setFormula', ...target, formula, outputColumn: name };
    const setting = { ...target, property: 'outputColumn' };
    return name === ''
      ? { op: 'removeProperty', ...setting }
      : { op: 'setProperty', ...setting, value: name };
  }
  return (
    <>
      {columns.length === 0 && (
        <p className="callout plain">Connect this block to a table, and its columns are offered here.</p>
      )}
      <LabelledFormulaBox
        formula={calculation.formula}
        columns={columns}
        onCommit={(formula) =>
          changeFromForm(() => ({
            op: 'setFormula',
            ...target,
            formula,
            outputColumn: now().column === undefined ? 'Result' : undefined,
          }))
        }
        verdict={(formula, refusal) => (
          <FormulaVerdict target={target} formula={formula} refusal={refusal} data={data} />
        )}
      />
      <div className="property">
        <div className="property-title">
          <label className="grow" htmlFor={id}>
            Result column
          </label>
          {calculation.column === undefined && <span className="pill">Needed</span>}
        </div>
        <CommitField
          {...labelling(id)}
          live
          value={calculation.column ?? ''}
          onCommit={(name) => changeFromForm(() => naming(name))}
        />
        <small id={`${id}-help`} className="soft">
          A new name adds a column at the end. An existing one is overwritten.
        </small>
      </div>
    </>
  );
}
