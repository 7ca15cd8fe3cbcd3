import { applyChange, changesSettled } from '../../../ground/document/apply-change.ts';
import { copyBlocks } from '../../../ground/document/model-worker.ts';
import { counted } from '../../../ground/ui/quantities.ts';
import { notify } from '../../../ground/ui/toast.tsx';
import { blockTypes, currentGraph, graphToChange, selectedBlocks } from '../open-graph.ts';
import { inOpenOrNewPipeline } from './graphs.ts';
import { removal } from './remove-blocks.ts';

/** The copy that is on its way to the clipboard. */
let writing: Promise<string> | undefined;

/** Resolves to the blocks once the clipboard holds them. */
async function writeSelection(): Promise<string[]> {
  const graph = currentGraph()?.name;
  const blocks = selectedBlocks().map(({ name }) => name);
  if (graph === undefined) return [];
  const text = (writing = changesSettled().then(() => copyBlocks(graph, blocks)));
  try {
    await navigator.clipboard.writeText(await text);
  } finally {
    if (writing === text) writing = undefined;
  }
  return blocks;
}

export async function copySelection(): Promise<void> {
  const blocks = await writeSelection();
  notify(`Copied ${counted(blocks.length, 'block')} as text.`);
}

export async function cutSelection(): Promise<void> {
  const { name } = graphToChange();
  const blocks = await writeSelection();
  if (currentGraph()?.name === name) await applyChange(() => removal(graphToChange(), blockTypes(), blocks));
}

/** `offered` is the text of a paste event, which is out of date while a copy is still on its way. */
export async function paste(offered?: string): Promise<void> {
  const text = await (writing ?? offered ?? readClipboard());
  if (text.trim() === '') return notify('The clipboard holds no blocks.');
  await applyChange(() =>
    !currentGraph() && /\bpipeline\s+\w+\s*\{/.test(text)
      ? { op: 'addPipelinesFrom', text }
      : inOpenOrNewPipeline((graph) => ({ op: 'paste', graph, text })),
  );
}

async function readClipboard(): Promise<string> {
  try {
    return await navigator.clipboard.readText();
  } catch {
    throw new Error('The browser does not let the page read the clipboard. Paste with the keyboard instead.');
  }
}
