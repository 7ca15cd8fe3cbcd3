import { useState, type ReactNode } from 'react';
import type { BlockKey } from '../../../ground/document/view-lookups.ts';
import { showDialog } from '../../../ground/ui/dialog.tsx';
import { LabelledFormulaBox } from '../../formula/formula-box.tsx';
import { FormulaVerdict } from '../../formula/formula-verdict.tsx';
import { ChangeDialog } from './change-dialog.tsx';
import type { Table } from './edit-target.ts';

export function askToCalculate(target: BlockKey, table: Table): void {
  void showDialog((close) => <CalculateDialog target={target} table={table} close={close} />);
}

function CalculateDialog({
  target: { graph, block: after },
  table,
  close,
}: {
  target: BlockKey;
  table: Table;
  close: () => void;
}): ReactNode {
  const [outputColumn, setOutputColumn] = useState('');
  const [formula, setFormula] = useState('');
  return (
    <ChangeDialog
      title="Calculate a new column"
      description="The formula is worked out for each row."
      confirm="Add the column"
      change={() => ({ op: 'calculateColumn', graph, after, formula, outputColumn })}
      close={close}
    >
      <label className="labelled">
        Name of the new column
        <input
          className="field"
          required
          value={outputColumn}
          onChange={(event) => setOutputColumn(event.target.value)}
        />
      </label>
      {table.columns.some(({ name }) => name === outputColumn) && (
        <p className="callout">The table has a column of this name. It will be overwritten.</p>
      )}
      <LabelledFormulaBox
        formula={formula}
        columns={table.columns}
        onCommit={async (text) => {
          setFormula(text);
          return undefined;
        }}
        verdict={(typed) => (
          <FormulaVerdict target={{ graph, after }} formula={typed} refusal={undefined} data={table} />
        )}
      />
    </ChangeDialog>
  );
}
