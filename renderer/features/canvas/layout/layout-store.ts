import { create } from 'zustand';
import { useDocument } from '../../../ground/document/document-store.ts';
import { host } from '../../../ground/host/host.ts';
import { messageOf, notify } from '../../../ground/ui/toast.tsx';
import { type Arrangement, arrangementOf } from './arrangement.ts';
import { LAYOUT_VERSION, printLayoutFile, readLayoutFile, type StoredLayout } from './layout-file.ts';

interface Layouts {
  /** By graph. None until the layout file has been read. */
  arrangements: Map<string, Arrangement> | undefined;
}

/** The map itself is changed in place as the canvas follows edits; the store tells of a user's changes. */
export const useLayouts = create<Layouts>(() => ({ arrangements: new Map() }));

/** What the layout file holds (undefined after a failed write), or why it must be left alone. */
type OnDisk = { text: string | null | undefined; told?: boolean } | { obstacle: string; told?: boolean };

let onDisk: OnDisk = { text: null };

const OBSTACLES = {
  damaged: 'The layout file beside this pipeline is damaged',
  newer: 'The layout file beside this pipeline is from a newer Jayvee Studio',
};

async function load(): Promise<void> {
  const { id, path } = useDocument.getState();
  onDisk = { text: null };
  useLayouts.setState({ arrangements: path === undefined ? new Map() : undefined });
  if (path === undefined) return;
  const arrangements = new Map<string, Arrangement>();
  let found: OnDisk;
  try {
    const text = await host.readLayout({ path });
    const file = readLayoutFile(text ?? undefined);
    for (const [graph, { direction, positions }] of file.state === 'read' ? file.graphs : [])
      arrangements.set(graph, arrangementOf(positions, { direction, byHand: positions.size > 0 }));
    found = file.state === 'read' ? { text: textOf(arrangements) } : { obstacle: OBSTACLES[file.state] };
  } catch (error) {
    found = { obstacle: `The layout file cannot be read (${messageOf(error)})` };
  }
  if (useDocument.getState().id !== id) return;
  onDisk = found;
  useLayouts.setState({ arrangements });
}

/** None where ELK's own layout says it all. */
function textOf(arrangements: Iterable<[string, Arrangement]>): string | null {
  const graphs = new Map<string, StoredLayout>();
  for (const [graph, { byHand, direction, positions }] of arrangements)
    if (byHand || direction !== 'down')
      graphs.set(graph, { direction, positions: byHand ? positions : new Map() });
  return graphs.size === 0 ? null : printLayoutFile(graphs);
}

async function save(): Promise<void> {
  const { path, view } = useDocument.getState();
  const { arrangements } = useLayouts.getState();
  if (path === undefined || !arrangements || !view) return;
  const exists = (graph: string): boolean =>
    view.hasSyntaxErrors || view.graphs.some(({ name }) => name === graph);
  const text = textOf([...arrangements].filter(([graph]) => exists(graph)));
  if ('text' in onDisk) {
    if (onDisk.text === text) return;
    const { told } = onDisk;
    const writing = (onDisk = { text });
    const obstacle = await host.writeLayout({ path, text, version: LAYOUT_VERSION }).then(
      (written) => (written ? undefined : 'The layout file is damaged or from a newer Jayvee Studio'),
      (error: unknown) => {
        // The cause may pass, so the next change is written again.
        if (onDisk === writing) onDisk = { text: undefined, told: true };
        if (!told) notify(`The places of the blocks are not kept for now. ${messageOf(error)}`);
        return undefined;
      },
    );
    if (obstacle === undefined || onDisk !== writing) return;
    onDisk = { obstacle };
  }
  if (text === null || onDisk.told) return;
  onDisk.told = true;
  notify(`${onDisk.obstacle}. It is left as it is, so the places of the blocks are not kept.`);
}

/** A change that the user made to the picture. It goes to the layout file at once. */
export function setArrangement(graph: string, arrangement: Arrangement): void {
  useLayouts.setState({
    arrangements: new Map(useLayouts.getState().arrangements).set(graph, arrangement),
  });
  void save();
}

export function followLayoutFile(): void {
  useDocument.subscribe((now, before) => {
    if (now.id !== before.id) return void load();
    if (now.path !== before.path) onDisk = { text: null };
    // Places that follow from edits are saved with the text that they belong to.
    if (now.path !== before.path || (now.savedText !== before.savedText && now.text === before.text))
      void save();
  });
  void load();
}
