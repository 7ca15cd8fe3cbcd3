import { z } from 'zod';
import { type Direction, type Positions, wholePoint } from './geometry.ts';

export const LAYOUT_VERSION = 1;

/** What `NAME.jv.layout.json` holds for one pipeline or composite. No positions: ELK places the blocks. */
export interface StoredLayout {
  direction: Direction;
  positions: Positions;
}

type LayoutFile =
  | { state: 'read'; graphs: Map<string, StoredLayout> }
  /** Such a file is never written over. */
  | { state: 'damaged' | 'newer' };

const coordinate = z.number().min(-1e7).max(1e7);
const fileSchema = z.object({
  version: z.literal(LAYOUT_VERSION),
  graphs: z.record(
    z.string(),
    z.object({
      direction: z.enum(['down', 'right']),
      blocks: z.record(z.string(), z.tuple([coordinate, coordinate])),
    }),
  ),
});

export function readLayoutFile(text: string | undefined): LayoutFile {
  if (text === undefined) return { state: 'read', graphs: new Map() };
  let json: unknown;
  try {
    json = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    return { state: 'damaged' };
  }
  if (z.object({ version: z.number().gt(LAYOUT_VERSION) }).safeParse(json).success) return { state: 'newer' };
  const file = fileSchema.safeParse(json).data;
  if (!file) return { state: 'damaged' };
  const graphs = new Map<string, StoredLayout>();
  for (const [name, { direction, blocks }] of Object.entries(file.graphs)) {
    const positions = new Map(Object.entries(blocks).map(([block, [x, y]]) => [block, wholePoint({ x, y })]));
    graphs.set(name, { direction, positions });
  }
  return { state: 'read', graphs };
}

/** Sorted, with a line for each block, so that moving one block changes one line of the diff. */
export function printLayoutFile(graphs: ReadonlyMap<string, StoredLayout>): string {
  const printGraph = ({ direction, positions }: StoredLayout): string => {
    const blocks = printObject(positions, 3, ({ x, y }) => `[${Math.round(x)}, ${Math.round(y)}]`);
    return `{\n      "direction": "${direction}",\n      "blocks": ${blocks}\n    }`;
  };
  return `{\n  "version": ${LAYOUT_VERSION},\n  "graphs": ${printObject(graphs, 1, printGraph)}\n}\n`;
}

function printObject<T>(entries: ReadonlyMap<string, T>, depth: number, print: (value: T) => string): string {
  if (entries.size === 0) return '{}';
  const indent = '  '.repeat(depth);
  const lines = [...entries]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, value]) => `${indent}  ${JSON.stringify(name)}: ${print(value)}`);
  return `{\n${lines.join(',\n')}\n${indent}}`;
}
