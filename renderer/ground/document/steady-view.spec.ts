import { expect, it } from 'vitest';
import { parse } from '../../../language/parse.ts';
import { viewOf } from '../../../language/view/view-of.ts';
import { steadyView } from './steady-view.ts';

const whole = `pipeline P {
  Source -> Csv;
  block Source oftype LocalFileExtractor { filePath: "a.csv"; }
  block Csv oftype CSVFileInterpreter { }
}
pipeline Q {
  block Source oftype LocalFileExtractor { filePath: "b.csv"; }
}`;

async function shownAfter(text) {
  const view = steadyView(viewOf(await parse(whole)), viewOf(await parse(text)), text);
  return view.graphs
    .filter(({ origin }) => origin === 'file')
    .map(
      ({ name, blocks, pipes }) =>
        `${name}: ${blocks.map((block) => block.name).join()} | ${pipes.map(({ from, to }) => `${from}>${to}`).join()}`,
    );
}

it.each([
  ['a keyword half deleted', whole.replace('block Csv', 'blo Csv')],
  ['the pipeline keyword broken', whole.replace('pipeline P', 'pipe line P')],
  ['a brace missing', whole.replace('"a.csv"; }', '"a.csv";')],
  ['a pipe half typed', whole.replace('Csv;', 'Csv ->')],
])('keeps the graph with %s', async (_, text) => {
  expect(await shownAfter(text)).toEqual(['P: Source,Csv | Source>Csv', 'Q: Source | ']);
});

it('lets go of a block that was removed or commented out while the text is broken elsewhere', async () => {
  const text = `${whole.replace('block Source', '// block Source').replace('Source -> Csv;', '')} }`;
  expect(await shownAfter(text)).toEqual(['P: Csv | ', 'Q: Source | ']);
});
