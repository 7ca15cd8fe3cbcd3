import { applyChange } from '../../../ground/document/apply-change.ts';
import { useDocument } from '../../../ground/document/document-store.ts';
import { builtinType, type BlockKey } from '../../../ground/document/view-lookups.ts';

function pick({ graph, block }: BlockKey, type: string, properties: Record<string, string>): void {
  void applyChange(() => ({
    op: 'addBlock',
    graph,
    type: builtinType(useDocument.getState().view, type),
    properties,
    after: block,
  }));
}

export function openEntry(target: BlockKey, path: string): void {
  pick(target, 'FilePicker', { path });
}

export function openSheet(target: BlockKey, sheetName: string): void {
  pick(target, 'SheetPicker', { sheetName });
}
