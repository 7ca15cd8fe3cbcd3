import { addBlock } from './add-block.ts';
import type { Change, ChangeOf } from './change.ts';
import { connect, disconnect, reconnect } from './connect.ts';
import { removeDefinition, renameDefinition } from './definitions.ts';
import type { Draft } from './draft/draft.ts';
import { addPipeline, removeGraph, renameGraph } from './graphs.ts';
import { addPipelinesFrom, duplicate, paste } from './paste.ts';
import { removeBlock } from './remove-block.ts';
import { renameBlock } from './rename-block.ts';
import { setNote } from './set-note.ts';
import { removeProperty, setProperty } from './set-property.ts';

type SingleChange = Exclude<Change, { op: 'batch' }>;
type Makers = { [Op in SingleChange['op']]: (draft: Draft, change: ChangeOf<Op>) => void | Promise<void> };

const makers: Partial<Makers> = {
  addBlock,
  removeBlock,
  renameBlock,
  setProperty,
  removeProperty,
  setNote,
  connect,
  disconnect,
  reconnect,
  paste,
  duplicate,
  addPipeline,
  renameGraph,
  removeGraph,
  addPipelinesFrom,
  renameDefinition,
  removeDefinition,
};

/** Makes one change on a draft. A new kind of change gets a file of its own and a line here. */
export function dispatch(draft: Draft, change: SingleChange): void | Promise<void> {
  const make = makers[change.op];
  if (!make) throw new Error(`${change.op} is not written yet.`);
  return make(draft, change as never);
}
