import { describe, expect, it } from 'vitest';
import { edited, editedPipes, refusal } from './fixtures/edited.ts';

const connect = (from, to) => ({ op: 'connect', graph: 'P', from, to });
const disconnect = (from, to) => ({ op: 'disconnect', graph: 'P', from, to });

describe('disconnect', () => {
  const chain = `
    A
      -> B // the raw sheet
      -> C
      -> D;`;

  it('splits a chain and keeps its comment', async () => {
    expect(await editedPipes(disconnect('B', 'C'), chain)).toBe(`
    A
      -> B; // the raw sheet
    C
      -> D;`);
  });

  it.each([
    ['A', 'B'],
    ['B', 'C'],
    ['C', 'D'],
  ])('is undone by connecting %s and %s again', async (from, to) => {
    const text = chain.replace(from === 'A' ? ' // the raw sheet' : '', '');
    expect(await editedPipes([disconnect(from, to), connect(from, to)], text)).toBe(text);
  });

  it.each([
    '\n    A\n      -> B // raw\n      // the title goes\n      -> C\n      -> D;',
    '\n    A ->\n      B ->\n      /* one */\n      // two\n      C ->\n      D;',
  ])('is undone across the comments inside a chain', async (text) => {
    expect(await editedPipes([disconnect('B', 'C'), connect('B', 'C')], text)).toBe(text);
  });

  it('keeps the comments of a statement that goes', async () => {
    expect(await editedPipes(disconnect('A', 'B'), `\n    A /* first */ -> B; // second\n    C -> D;`)).toBe(`
    /* first */
    // second
    C -> D;`);
  });

  it("does not make a pipe's comment the note of the block below", async () => {
    expect(await editedPipes(disconnect('A', 'B'), `\n    // the flow\n    A -> B;`)).toBe(
      `\n    // the flow\n`,
    );
  });

  it('removes a pipe block', async () => {
    const pipes = `\n    pipe { from: A; to: B; }\n    pipe { from: B; to: C; }`;
    expect(await editedPipes(disconnect('A', 'B'), pipes)).toBe(`\n    pipe { from: B; to: C; }`);
  });
});

describe('connect', () => {
  it('is undone byte for byte between statements that touch', async () => {
    const pipes = 'pipe{from:D;to:E;}pipe{from:B;to:C;}';
    expect(await editedPipes([connect('A', 'B'), disconnect('A', 'B')], pipes)).toBe(pipes);
  });

  it('leaves a composite with one chain, in whatever order its pieces stand', async () => {
    const composite = (chain) => `composite blocktype P {
  input raw oftype Sheet;
  output clean oftype Sheet;
  ${chain}
  block A oftype RowDeleter { delete: []; }
  block B oftype RowDeleter { delete: []; }
}`;
    expect(await edited([connect('raw', 'A'), connect('A', 'B')], composite('B -> clean; // last'))).toBe(
      composite('raw -> A -> B -> clean; // last'),
    );
  });

  it.each([
    ['makes a chain longer', 'A -> B;', 'B', 'C', 'A -> B -> C;'],
    ['makes a chain start earlier', 'B->C;', 'A', 'B', 'A->B->C;'],
    ['follows arrows at the ends of lines', 'A ->\n  B;', 'B', 'C', 'A ->\n  B ->\n  C;'],
    ['starts a branch below its chain', 'A -> B -> C;', 'B', 'D', 'A -> B -> C;\nB -> D;'],
    ['puts a first pipe first', 'B -> C;\nC -> D;', 'A', 'B', 'A -> B;\nB -> C;\nC -> D;'],
    ['keeps to one pipe a statement', 'A -> B;\nB -> C;', 'C', 'D', 'A -> B;\nB -> C;\nC -> D;'],
    [
      'keeps to pipe blocks',
      'pipe {from: A; to: B;}',
      'B',
      'C',
      'pipe {from: A; to: B;}\npipe {from: B; to: C;}',
    ],
  ])('%s', async (_, before, from, to, after) => {
    expect(await editedPipes(connect(from, to), `\n${before}`)).toBe(`\n${after}`);
  });

  const file = `pipeline P {
  Typed -> Store;

  block Source oftype LocalFileExtractor { filePath: "a.csv"; }
  block Typed oftype TableInterpreter { columns: []; }
  block Store oftype SQLiteLoader { table: "a"; file: "a.sqlite"; }
}`;

  it('puts blocks in between', async () => {
    expect(await edited({ ...connect('Source', 'Typed'), via: ['CSVFileInterpreter'] }, file))
      .toBe(`pipeline P {
  Source -> Csv -> Typed -> Store;

  block Source oftype LocalFileExtractor { filePath: "a.csv"; }
  block Csv oftype CSVFileInterpreter { }
  block Typed oftype TableInterpreter { columns: []; }
  block Store oftype SQLiteLoader { table: "a"; file: "a.sqlite"; }
}`);
  });

  it.each([
    [connect('Source', 'Typed'), 'Source gives a file, but Typed needs a sheet.'],
    [connect('Typed', 'Store'), 'Typed and Store are already connected.'],
    [connect('Sorce', 'Typed'), 'P has no block "Sorce". Did you mean "Source"?'],
    [disconnect('Source', 'Typed'), 'There is no pipe from Source to Typed.'],
  ])('refuses %j', async (change, reason) => {
    expect(await refusal(change, file)).toBe(reason);
  });
});

it('reconnects an end where it is written', async () => {
  const change = { op: 'reconnect', graph: 'P', from: 'B', to: 'C', newFrom: 'B', newTo: 'E' };
  expect(await editedPipes(change, '\n  A -> B -> C; // last')).toBe('\n  A -> B -> E; // last');
});
