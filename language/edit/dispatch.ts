import { addBlock } from './add-block.ts';
import type { Change, ChangeOf } from './change.ts';
import { connect, disconnect, putOnPipe, reconnect } from './connect.ts';
import { removeDefinition, renameDefinition } from './definitions.ts';
import type { Draft } from './draft/draft.ts';
import { addPipeline, removeGraph, renameGraph } from './graphs.ts';
import { group } from './group.ts';
import { importName } from './import-name.ts';
import { keepRows } from './keep-rows.ts';
import { movePipe } from './move-pipe.ts';
import { addPipelinesFrom, duplicate, paste } from './paste.ts';
import { removeBlock } from './remove-block.ts';
import { renameBlock } from './rename-block.ts';
import { renameColumnUses } from './rename-column-uses.ts';
import { setConstraint } from './set-constraint.ts';
import { calculateColumn, setFormula } from './set-formula.ts';
import { setNote } from './set-note.ts';
import { removeProperty, setProperty } from './set-property.ts';
import { setQuery } from './set-query.ts';
import { setTransform } from './set-transform.ts';
import { setValueType } from './set-value-type.ts';
import { swapInputs } from './swap-inputs.ts';
import { ungroup } from './ungroup.ts';
import { upgradeSyntax } from './upgrade-syntax.ts';

export type SingleChange = Exclude<Change, { op: 'batch' }>;
type Makers = { [Op in SingleChange['op']]: (draft: Draft, change: ChangeOf<Op>) => void | Promise<void> };

const makers: Makers = {
  addBlock,
  removeBlock,
  renameBlock,
  setProperty,
  removeProperty,
  setQuery,
  setNote,
  connect,
  disconnect,
  reconnect,
  putOnPipe,
  movePipe,
  swapInputs,
  paste,
  duplicate,
  addPipeline,
  renameGraph,
  removeGraph,
  addPipelinesFrom,
  group,
  ungroup,
  setTransform,
  setValueType,
  setConstraint,
  renameDefinition,
  removeDefinition,
  setFormula,
  calculateColumn,
  keepRows,
  renameColumnUses,
  importName,
  upgradeSyntax,
};

/** Makes one change on a draft. A new kind of change gets a file of its own and a line here. */
export function dispatch(draft: Draft, change: SingleChange): void | Promise<void> {
  return makers[change.op](draft, change as never);
}
