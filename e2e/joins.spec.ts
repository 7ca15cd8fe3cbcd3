import { onCanvas } from './canvas-gestures.ts';
import { onData } from './data-gestures.ts';
import { onJoin } from './join-gestures.ts';
import { expect, test } from './studio.ts';

// Made up.
const files = {
  'orders.csv': 'Order,Shop,Town\n1,7,Alder \n2,12,birch\n3,7,Alder \n4,99,<b>Oz</b> \n',
  'shops.csv': 'Code,Town,Shop name\n007,Alder,Quay\n012,Birch,Mill\n012,Cedar,Mill too\nn/a,Elm,Web\n',
};

const source = (name: string, columns: string) => `
  block ${name}File oftype LocalFileExtractor {
    filePath: "${name.toLowerCase()}.csv";
  }

  block ${name}Csv oftype CSVFileInterpreter { }

  block ${name} oftype TableInterpreter {
    columns: [${columns}];
  }
`;
const orders = source('Orders', '"Order" oftype integer, "Shop" oftype integer, "Town" oftype text');
const shops = source('Shops', '"Code" oftype text, "Town" oftype text, "Shop name" oftype text');

const joined = (settings: string) => `pipeline Sales {
  OrdersFile -> OrdersCsv -> Orders -> Join;
  ShopsFile -> ShopsCsv -> Shops -> Join.lookup;
${orders}${shops}
  block Join oftype TableJoiner {
${settings}  }
}
`;

test('suggests a join’s keys, explains what does not match, and cures it', async ({ studio, page }) => {
  await studio.open(joined(''), files);
  const form = studio.pane('Settings');
  const join = onJoin(studio);
  await onCanvas(studio).select('Join');
  await expect(join.suggestions.first()).toHaveText(
    'Town = Town 2 of 3 values match, ignoring case and spaces',
  );
  await studio.expectAccessible();
  await join.takeSuggestion('Town', 'Town');
  await join.expectMatches('3 of 4 rows match');
  await studio.expectText(joined('    match: { "Town": "Town" };\n    loose: true;\n'));
  expect(await join.listedKeys('1 row of Orders without a match')).toEqual([
    [['<b>Oz</b>·', '1', '5']],
    [
      ['Cedar', '1', '4'],
      ['Elm', '1', '5'],
    ],
  ]);

  await studio.field('Ignore case and spaces').click();
  await join.expectMatches('3 rows would match, but the keys differ in letter case and spaces at their ends');
  await join.matches.getByRole('button', { name: 'Ignore case and spaces' }).click();
  await join.expectMatches('3 of 4 rows match');

  await join.pickKey('Shop', 'Code');
  await join.expectMatches('3 of 4 rows would match, but the keys differ in type, as 7 and 007 do.');
  await join.matches.getByRole('button', { name: 'Make Shop of Orders a text of 3 digits' }).click();
  await join.expectMatches('1 row has several matches');
  await join.matches.getByRole('button', { name: '1 key occurs more than once in Shops' }).click();
  await expect(page.getByRole('dialog').getByRole('row').last()).toHaveText('01223, 4');
  await studio.expectAccessible();
  await page.keyboard.press('Escape');
  await join.matches.getByRole('button', { name: 'Take the first match' }).click();
  await form.getByRole('checkbox', { name: 'Shop name' }).check();
  await onData(studio).expectRows([
    ['1', '007', 'Alder ', 'Quay'],
    ['2', '012', 'birch', 'Mill'],
    ['3', '007', 'Alder ', 'Quay'],
    ['4', '099', '<b>Oz</b> ', 'NULL'],
  ]);
  expect(await studio.savedText()).toContain(`
  block OrdersKey oftype ColumnCalculator {
    columns: { "Shop": padLeft(toText(\`Shop\`), 3, "0") };
  }
`);

  await studio.field('Rows to keep').selectOption('Only those without a match');
  await expect(form.getByText('If a row has several matches')).toHaveCount(0);
  await form.getByRole('button', { name: 'Swap' }).click();
  await join.expectMatches('1 row of Shops without a match');
});

const queried = (query: string) => `pipeline Sales {
  ShopsFile -> ShopsCsv -> Shops -> Query;
${shops}
  block Query oftype SQLQuery {
${query}  }
}
`;

test('completes a query, underlines its error, and writes it as an engineer would', async ({
  studio,
  page,
}) => {
  await studio.open(queried(''), files);
  await onCanvas(studio).select('Query');
  const form = studio.pane('Settings');
  await expect(studio.field('Query')).toBeVisible();
  await form.getByRole('button', { name: 'Start with all rows of Shops' }).click();
  await page.keyboard.type(" s\nwhere s.Twon = 'Elm'");
  await expect(form.locator('.cm-lintRange-error')).toHaveText('s.Twon');
  await expect(form.locator('.callout.error')).toContainText('Twon');
  await expect(studio.field('Query')).toBeFocused();
  await studio.expectAccessible();

  await form.getByRole('button', { name: 'Open a larger editor' }).click();
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByRole('textbox')).toBeFocused();
  await page.keyboard.press('Shift+Home');
  await page.keyboard.type('where s.sho');
  await dialog.getByRole('option', { name: 'Shop name' }).click();
  await page.keyboard.type(" = 'Quay'");
  await expect(dialog.getByRole('row')).toHaveText(['CodeTownShop name', '007AlderQuay']);
  await studio.expectAccessible();
  await dialog.getByRole('button', { name: 'Done' }).click();
  const text = queried(`    query: """
      select *
      from Shops s
      where s."Shop name" = 'Quay'
    """;
`);
  await studio.expectText(text);
  await expect(form.locator('.cm-line').last()).toHaveText(`where s."Shop name" = 'Quay'`);
});
