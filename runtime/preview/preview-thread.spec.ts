import { expect, it, onTestFinished } from 'vitest';
import { scratchFolder } from '../fixtures/test-runs.ts';
import { PreviewThread } from './preview-thread.ts';

const textWith = (regex: string) => `pipeline P {
  Source -> Csv -> Typed;
  block Source oftype LocalFileExtractor { filePath: "in.csv"; }
  block Csv oftype CSVFileInterpreter { }
  block Typed oftype TableInterpreter { columns: ["word" oftype Word]; }
  valuetype Word oftype text { constraints: [Shape]; }
  constraint Shape on text: value matches ${regex};
}`;

it('gives up on a runaway expression, names its block, and lets a newer text overtake it', async () => {
  const closing = new AbortController();
  onTestFinished(() => closing.abort());
  const thread = new PreviewThread({
    signal: closing.signal,
    silenceLimits: { unwanted: 2, block: 8, other: 400 },
  });
  const workingFolder = scratchFolder({ 'in.csv': `word\n${'a'.repeat(60)}!` });
  const preview = async (regex: string) => {
    const document = { text: textWith(regex), workingFolder, parameters: {}, extensions: [] };
    const answer = await thread.ask({ kind: 'pipeline', document, pipeline: 'P' });
    return answer && answer.blocks.filter(({ name }) => !name.includes('/'));
  };

  expect(await preview('/^(a+)+$/')).toMatchObject([
    { status: 'ready' },
    { status: 'ready', rowsOut: 2 },
    { status: 'failed', problems: [{ message: expect.stringContaining('regular expression') }] },
  ]);

  const overtaken = preview('/^(a*)*$/');
  await new Promise((resolve) => setTimeout(resolve, 300));
  expect((await preview('/^a+!$/'))![2]).toMatchObject({ status: 'ready', rowsOut: 1 });
  expect(await overtaken).toBeNull();
});
