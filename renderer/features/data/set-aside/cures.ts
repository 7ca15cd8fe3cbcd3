import type { RejectReason } from '../../../../app/contract/runs.ts';
import type { Change } from '../../../../language/edit/change.ts';
import { itemsOf } from '../../../../language/value-parts.ts';
import type { DocumentView } from '../../../../language/view/document-view.ts';
import { applyChange } from '../../../ground/document/apply-change.ts';
import { selectDefinition } from '../../../ground/document/selection-store.ts';
import { blockNamed, graphNamed, type BlockKey } from '../../../ground/document/view-lookups.ts';
import { spellingsFor } from '../../../ground/results/date-spellings.ts';
import { retypeColumn } from '../edits/table-changes.ts';
import { columnListOf } from '../edits/table-origins.ts';

export interface Cure {
  label: string;
  /** What it will do. */
  effect: string;
  run: () => void;
}

/** The ways to keep rows that were set aside for this reason. */
export function curesFor(view: DocumentView | undefined, target: BlockKey, reason: RejectReason): Cure[] {
  const graph = graphNamed(view, target.graph);
  const block = blockNamed(view, target.graph, target.block);
  if (graph?.origin !== 'file' || !block) return [];
  const cures: Cure[] = [];
  const offer = (label: string, effect: string, change: Change): void =>
    void cures.push({ label, effect, run: () => void applyChange(change) });
  const { kind, column } = reason;
  const listed = columnListOf(block)?.some((entry) => entry.column === column);

  for (const { format, reads } of listed ? spellingsFor(block, reason) : [])
    offer(`Read ${reads}`, `Adds the date format ${format}.`, {
      op: 'setProperty',
      ...target,
      property: 'dateFormats',
      value: [...new Set([...itemsOf(block.properties.dateFormats), format])],
    });
  if (listed && (kind === 'unparsable' || kind === 'absent')) {
    const spellings = kind === 'absent' ? [''] : reason.values.map(({ text }) => text.trim());
    const value = [...new Set([...itemsOf(block.properties.emptyValues), ...spellings])];
    const named = spellings.map((text) => (text ? `“${text}”` : 'nothing')).join(', ');
    offer('Keep as empty', `The rows stay, and cells that hold ${named} are left empty.`, {
      op: 'setProperty',
      ...target,
      property: 'emptyValues',
      value,
    });
  }
  if (listed && column !== undefined && kind === 'unparsable') {
    const wasInteger = block.outputColumns?.find(({ name }) => name === column)?.primitive === 'integer';
    if (wasInteger && reason.values.some(({ text }) => /^\s*[+-]?\d*[.,]\d+\s*$/.test(text)))
      offer(
        'Read as decimal',
        `${column} may then have a fraction.`,
        retypeColumn(graph, target, column, 'decimal'),
      );
    offer(
      'Read as text',
      `${column} keeps every cell as it is, and cannot be calculated with.`,
      retypeColumn(graph, target, column, 'text'),
    );
  }
  const definition = view?.definitions.find(
    (found) => found.name === reason.definition && (!found.graph || found.graph === target.graph),
  );
  if (definition?.origin === 'file')
    cures.push({
      label: definition.kind === 'transform' ? 'Change the calculation' : 'Change the rule',
      effect: `Opens ${definition.name} on the right.`,
      run: () => selectDefinition(definition),
    });
  const primitive = block.outputColumns?.find(({ name }) => name === column)?.primitive;
  if (listed && column !== undefined && primitive && kind === 'constraint')
    offer(
      'Do without the rule',
      `${column} becomes plain ${primitive}.`,
      retypeColumn(graph, target, column, primitive),
    );
  return cures;
}
