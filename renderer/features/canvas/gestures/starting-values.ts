import type { Value } from '../../../../language/value.ts';
import type { BlockTypeView } from '../../../../language/view/document-view.ts';

/** Without quotes, a cell such as "Vienna, Austria" would be cut in two. */
const QUOTED = { enclosing: '"' };

const STARTING_VALUES: Record<string, Record<string, Value>> = {
  CSVFileInterpreter: QUOTED,
  CSVInterpreter: QUOTED,
  CSVExtractor: QUOTED,
  ArchiveInterpreter: { archiveType: 'zip' },
  PostgresLoader: { port: 5432 },
};

/** What a new block starts with, where the language's default is not what a newcomer expects. */
export function startingValues({ name, origin }: BlockTypeView): Record<string, Value> | undefined {
  return origin === 'library' ? STARTING_VALUES[name] : undefined;
}
