import type { PreviewData } from '../../../../app/contract/previews.ts';
import type { Change } from '../../../../language/edit/change.ts';
import type { Value } from '../../../../language/value.ts';
import type { GraphView } from '../../../../language/view/document-view.ts';
import { useDocument } from '../../../ground/document/document-store.ts';
import { builtinType, graphNamed, type BlockKey } from '../../../ground/document/view-lookups.ts';

export type Table = Extract<PreviewData, { kind: 'table' }>;

export function graphAt({ graph }: BlockKey): GraphView {
  const found = graphNamed(useDocument.getState().view, graph);
  if (!found) throw new Error(`The pipeline ${graph} is no longer there.`);
  return found;
}

/** Puts a block behind the target, ahead of all that followed it. */
export function addedBehind(
  { graph, block }: BlockKey,
  type: string,
  properties: Record<string, Value>,
): Change {
  builtinType(useDocument.getState().view, type);
  return { op: 'addBlock', graph, type, properties, after: block, splice: true };
}
