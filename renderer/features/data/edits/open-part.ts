import { applyChange } from '../../../ground/document/apply-change.ts';
import type { Place } from './place.ts';

function pick({ graph, block }: Place, type: string, properties: Record<string, string>): void {
  void applyChange({ op: 'addBlock', graph, type, properties, after: block });
}

export function openEntry(place: Place, path: string): void {
  pick(place, 'FilePicker', { path });
}

export function openSheet(place: Place, sheetName: string): void {
  pick(place, 'SheetPicker', { sheetName });
}
