import { useState, type ReactNode } from 'react';
import { freeName } from '../../../ground/document/free-name.ts';
import type { BlockKey } from '../../../ground/document/view-lookups.ts';
import { showDialog } from '../../../ground/ui/dialog.tsx';
import { ChangeDialog } from './change-dialog.tsx';
import { replaceFormula } from './table-changes.ts';

export function askToReplace(target: BlockKey, column: string, initial: string): void {
  void showDialog((close) => (
    <ReplaceDialog target={target} column={column} initial={initial} close={close} />
  ));
}

function ReplaceDialog({
  target,
  column,
  initial,
  close,
}: {
  target: BlockKey;
  column: string;
  initial: string;
  close: () => void;
}): ReactNode {
  const [find, setFind] = useState(initial);
  const [replacement, setReplacement] = useState('');
  const [wholeValue, setWholeValue] = useState(false);
  return (
    <ChangeDialog
      title={`Replace text in ${column}`}
      description="In each cell, the first place where the text stands is replaced. Letter case counts."
      confirm="Replace"
      change={() => ({
        op: 'calculateColumn',
        name: freeName('ReplaceIn', column),
        graph: target.graph,
        after: target.block,
        outputColumn: column,
        formula: replaceFormula(column, find, replacement, wholeValue),
      })}
      close={close}
    >
      <label className="labelled">
        Find
        <input
          className="field"
          required={!wholeValue}
          value={find}
          onChange={(event) => setFind(event.target.value)}
        />
      </label>
      <label className="labelled">
        Replace with
        <input
          className="field"
          value={replacement}
          onChange={(event) => setReplacement(event.target.value)}
        />
      </label>
      <label className="row">
        <input
          type="checkbox"
          checked={wholeValue}
          onChange={(event) => setWholeValue(event.target.checked)}
        />
        Only where it is the whole cell
      </label>
    </ChangeDialog>
  );
}
