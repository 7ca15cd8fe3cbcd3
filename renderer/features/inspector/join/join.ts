import type { JoinSide, KeyPair } from '../../../../app/contract/previews.ts';
import type { Change } from '../../../../language/edit/change.ts';
import { entriesOf } from '../../../../language/value-parts.ts';
import type { Value } from '../../../../language/value.ts';
import { useDocument } from '../../../ground/document/document-store.ts';
import { blockTypeNamed } from '../../../ground/document/view-lookups.ts';
import { useInputTables, type InputTable } from '../../../ground/results/input-tables.ts';
import type { ControlProps } from '../controls/control.ts';

/** A block with two inputs and a list of key pairs, as its form sees it. */
export interface Join {
  graph: string;
  block: string;
  pairs: KeyPair[];
  titles: Record<JoinSide, string>;
  tables: Partial<Record<JoinSide, InputTable>>;
  /** Undefined if its type has no such property. */
  setting: (property: 'loose' | 'several' | 'keep') => Value | undefined;
  set: (property: string, value: Value) => Change;
}

export type ConnectedJoin = Join & { tables: Record<JoinSide, InputTable> };

export const sides = ['main', 'lookup'] as const;

export const isConnected = (join: Join): join is ConnectedJoin => sides.every((side) => join.tables[side]);

export function useJoin({ graph, block, value }: Pick<ControlProps, 'graph' | 'block' | 'value'>): Join {
  const type = useDocument(({ view }) => blockTypeNamed(view, block.type));
  const tables = useInputTables(block);
  const [main, lookup] = type?.inputs ?? [];
  return {
    graph,
    block: block.name,
    pairs: entriesOf(value).flatMap((entry) =>
      typeof entry.value === 'string' ? { main: entry.name, lookup: entry.value } : [],
    ),
    titles: { main: main?.title ?? 'Main table', lookup: lookup?.title ?? 'Lookup table' },
    tables: {
      main: tables.find(({ input }) => input === main?.name),
      lookup: tables.find(({ input }) => input === lookup?.name),
    },
    setting: (name) =>
      block.properties[name] ?? type?.properties.find((found) => found.name === name)?.default,
    set: (property, next) => ({ op: 'setProperty', graph, block: block.name, property, value: next }),
  };
}
