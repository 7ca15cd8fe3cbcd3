import { expect, it } from 'vitest';
import { typesWithInputs } from '../fixtures/several-inputs.ts';
import { openAtCursor } from './fixtures/test-workspace.ts';
import { hoverAt } from './hover.ts';
import { markupFor } from './markup.ts';

async function hover(block: string) {
  const { model, offset } = await openAtCursor(`pipeline P {
    Typed -> B;
    block Typed oftype TableInterpreter { columns: ["Share" oftype Percent, "Town" oftype text]; }
    ${block}
  }${typesWithInputs}`);
  const found = hoverAt(model, offset, markupFor());
  return found && `${model.text.slice(found.from, found.to)}: ${found.text}`;
}
const calculating = (entries: string) => `block B oftype ColumnCalculator { columns: { ${entries} }; }`;

it('tells of a function its signature, its help and an example', async () => {
  expect(await hover(calculating('"a": rou‸nd(1.5, 2)'))).toMatch(
    /^round: round\(number, digits\)\n\nRounds to .*\n\nround\(2.675, 2\) gives 2.68$/,
  );
  expect(await hover(calculating('"a": ‸round 1.5'))).toMatch(/^round: round\(number\)\n\nThe nearest/);
  expect(await hover(calculating('"a": no‸pe(1)'))).toBeUndefined();
});

it.each([
  [calculating('"a": `Sh‸are`'), '`Share`: Share · a column of type Percent (decimal)'],
  [calculating('"Town": `To‸wn` == ""'), '`Town`: Town · a column of type text'],
  [calculating('"To‸wn": `Town` == ""'), '"Town": Town · a column of type boolean'],
  [calculating('"Town": 1, "b": nope(1), "c": `Town`‸'), '`Town`: Town · a column of type integer'],
  [calculating('"a": `b‸`, "b": 1'), undefined],
  [calculating('"a": "To‸wn"'), undefined],
  ['block B oftype ColumnSelector { columns: ["To‸wn"]; }', '"Town": Town · a column of type text'],
  ['block B oftype ColumnRenamer { names: { "To‸wn": "City" }; }', '"Town": Town · a column of type text'],
  ['block B oftype ColumnRenamer { names: { "Town": "Ci‸ty" }; }', '"City": City · a column of type text'],
  ['block B oftype Join { } Typed -> B.look‸up;', 'lookup: input lookup oftype Table;'],
])('%s', async (block, text) => expect(await hover(block)).toBe(text));
