import type { RiskFound } from '../../../app/contract/runs.ts';
import type { Change } from '../../../language/edit/change.ts';
import { columnLetters } from '../../../language/model/column-letters.ts';
import type { BlockView, GraphView } from '../../../language/view/document-view.ts';
import { applyChange } from '../../ground/document/apply-change.ts';
import { useDocument } from '../../ground/document/document-store.ts';
import { useFile } from '../../ground/document/file-store.ts';
import { goToBlock } from '../../ground/document/go-to-block.ts';
import { nameOf, pathFrom } from '../../ground/document/paths.ts';
import { sourceRefusal } from '../../ground/document/source-refusal.ts';
import { blockBefore, builtinType, type BlockKey } from '../../ground/document/view-lookups.ts';
import { showTab } from '../../ground/screen/screen-store.ts';
import { notify } from '../../ground/ui/toast.tsx';
import { leaveOutColumn } from '../data/edits/table-changes.ts';
import { blocksBefore, columnListOf } from '../data/edits/table-origins.ts';
import { pickFile } from '../files/pick-file.tsx';

export interface RiskCure {
  label: string;
  /** Called once the run has stopped, with the block selected. */
  run: () => void | Promise<void>;
}

const MOST_CHOICES = 4;

/** What can be done about a risk. Without `graph`, the text is no longer the one that ran, and is left alone. */
export function curesFor(found: RiskFound, graph: GraphView | undefined): RiskCure[] {
  const block = graph?.blocks.find(({ name }) => name === found.block);
  const cures = graph && block ? changesFor(found, graph, block) : [];
  if (found.risk.kind === 'all-set-aside')
    return [{ label: 'See why, and keep them', run: () => showTab('set-aside') }];
  return cures.length > 0 ? cures : [{ label: 'Show the block', run: () => showTab('data') }];
}

function changesFor({ risk, property }: RiskFound, graph: GraphView, block: BlockView): RiskCure[] {
  const target = { graph: graph.name, block: block.name };
  const columns = columnListOf(block);
  const offer = (label: string, change: () => Change): RiskCure => ({ label, run: () => cure(change) });
  switch (risk.kind) {
    case 'missing-column': {
      const { column, suggestion } = risk;
      if (!columns) return [];
      const leaveOut = offer(`Leave “${column}” out from now on`, () =>
        leaveOutColumn(graph, target, column),
      );
      if (suggestion === undefined)
        return [leaveOut, { label: 'Choose the columns', run: () => showTab('data') }];
      const value = columns.map((entry) =>
        entry.column === column ? { ...entry, column: suggestion } : entry,
      );
      const rename: Change = {
        op: 'batch',
        changes: [
          { op: 'setProperty', ...target, property: 'columns', value },
          { op: 'renameColumnUses', ...target, from: column, to: suggestion },
        ],
      };
      return [offer(`Read “${suggestion}” instead`, () => rename), leaveOut];
    }
    case 'repeated-column': {
      const { column, positions } = risk;
      return positions
        .slice(0, MOST_CHOICES)
        .map((kept) =>
          offer(`Read the one in column ${columnLetters(kept)}`, () =>
            nameOthers(graph, block, column, positions, kept),
          ),
        );
    }
    case 'overwrites-source': {
      const path = block.properties[property ?? ''];
      return typeof path === 'string'
        ? [{ label: 'Save to another file…', run: () => saveElsewhere(target, property!, path) }]
        : [];
    }
    case 'empties-output': {
      const source = blocksBefore(graph, block.name).find(({ name }) => !blockBefore(graph, name));
      if (!source) return [];
      const run = (): void => {
        goToBlock(graph.name, source.name);
        showTab('data');
      };
      return [{ label: `Look at ${source.name}`, run }];
    }
    default:
      return [];
  }
}

async function cure(change: () => Change): Promise<void> {
  if ((await applyChange(change, { keepSelection: true })).refusal) return;
  showTab('data');
  notify('Changed. Look at the data, then press Run again.');
}

/** Numbers the header's other cells of that name, for this block alone. */
function nameOthers(
  graph: GraphView,
  block: BlockView,
  column: string,
  positions: number[],
  kept: number,
): Change {
  const changes = positions
    .filter((position) => position !== kept)
    .map((position, index): Change => ({
      op: 'addBlock',
      graph: graph.name,
      type: builtinType(useDocument.getState().view, 'CellWriter'),
      before: block.name,
      properties: { at: { cells: `cell ${columnLetters(position)}1` }, write: [`${column} ${index + 2}`] },
    }));
  return { op: 'batch', changes };
}

async function saveElsewhere(target: BlockKey, property: string, path: string): Promise<void> {
  const folder = useFile.getState().workingFolder;
  const name = nameOf(path).replace(/(\.[^.]*)?$/, '-result$1');
  const chosen = await pickFile({ mode: 'save', title: 'Choose where to save the result', folder, name });
  if (!chosen) return;
  const value = pathFrom(folder, chosen);
  const refusal = sourceRefusal(target.graph, value);
  if (refusal) notify(refusal, { error: true });
  else await cure(() => ({ op: 'setProperty', ...target, property, value }));
}
