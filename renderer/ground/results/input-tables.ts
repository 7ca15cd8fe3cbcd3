import type { Port } from '../../../language/value.ts';
import type { BlockView } from '../../../language/view/document-view.ts';
import { pathOf, useSelection } from '../document/selection-store.ts';
import { usePreview } from './preview-store.ts';

/** What one pipe brings. */
export interface InputTable {
  input: string;
  /** The block that it comes from. */
  block: string;
  /** From the text, or else from the preview, which leaves their types empty. None until one of them tells. */
  columns: Port[];
}

/** The tables that reach a block of the open graph which takes several. */
export function useInputTables({ inputTables = [] }: BlockView): InputTable[] {
  const selection = useSelection();
  const summaries = usePreview(({ preview }) => preview?.blocks);
  const previewed = (block: string): Port[] => {
    const path = pathOf(selection, block);
    return summaries?.find(({ name }) => name === path)?.names.map((name) => ({ name, type: '' })) ?? [];
  };
  return inputTables.map(({ input, block, columns }) => ({
    input,
    block,
    columns: columns ?? previewed(block),
  }));
}
