import type { PreviewData } from '../../../app/contract/previews.ts';
import type { BlockView, ColumnView } from '../../../language/view/document-view.ts';
import { useDocument } from '../document/document-store.ts';
import { blockBefore, graphNamed } from '../document/view-lookups.ts';
import { useBlockPreview } from './block-preview.ts';
import { useSummary } from './preview-store.ts';

function useBlockBefore(graph: string, block: BlockView): string | undefined {
  return useDocument(({ view }) => blockBefore(graphNamed(view, graph), block.name));
}

/** The columns, header cells, sheets or archive entries that reach the block. */
export function useIncomingNames(graph: string, block: BlockView): string[] {
  const summary = useSummary(useBlockBefore(graph, block));
  return block.inputColumns?.map(({ name }) => name) ?? summary?.names ?? [];
}

function useIncomingData(graph: string, block: BlockView): PreviewData | undefined {
  return useBlockPreview(useBlockBefore(graph, block)).preview?.data ?? undefined;
}

/** The table that reaches the block: its columns from the text, or else from the preview, and its first rows. */
export function useIncomingTable(
  graph: string,
  block: BlockView,
): { columns: ColumnView[]; data: PreviewData | undefined } {
  const data = useIncomingData(graph, block);
  return { columns: block.inputColumns ?? (data?.kind === 'table' ? data.columns : []), data };
}
