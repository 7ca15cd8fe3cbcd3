import { expect, it, onTestFinished } from 'vitest';
import { startEngine } from '../../runtime/engine/engine-process.ts';
import { Engine } from '../../runtime/engine/engine.ts';
import { selectRows } from '../../runtime/engine/stored-table.ts';
import { TemporaryFiles } from '../../runtime/io/files/temporary-files.ts';
import { sqlName } from './sql-names.ts';

it('spells each of DuckDB’s own words so that it is read as a name', async () => {
  const temporaryFiles = new TemporaryFiles();
  const engine = new Engine(startEngine, temporaryFiles);
  onTestFinished(() => engine.close().then(() => temporaryFiles.removeAll()));
  const connection = engine.connect(new AbortController().signal);
  const texts = async (column: string, rest: string) =>
    (await selectRows(connection, [{ primitive: 'text', parts: [column] }], rest)).flat().map(String);
  const words = await texts('keyword_name', 'from duckdb_keywords() group by 1');
  expect(words.length).toBeGreaterThan(400);
  for (const word of words) {
    const name = sqlName(word);
    const rest = `from (with "${word}" as (select 'found' as "${word}") select ${name} from ${name}) ${name}`;
    expect(await texts(`${name}.${name}`, rest), word).toEqual(['found']);
  }
});
