import { onCanvas } from './canvas-gestures.ts';
import { expect, test } from './studio.ts';
import { onTotals } from './total-gestures.ts';

const sales = (pipes: string, blocks = '') => `pipeline Sales {
  ${pipes}

  block Source oftype LocalFileExtractor {
    filePath: "sales.csv";
  }

  block Csv oftype CSVFileInterpreter { }

  block Typed oftype TableInterpreter {
    columns: ["Town" oftype text, "Item" oftype text, "Unit price" oftype decimal];
  }
${blocks}}
`;
const files = { 'sales.csv': 'Town,Item,Unit price\nAsh,rye,2.5\nElm,oats,9\nAsh,oats,4\n' };

test('builds totals and a sort by their forms', async ({ studio }) => {
  await studio.open(sales('Source -> Csv -> Typed;'), files);
  const canvas = onCanvas(studio);
  const totals = onTotals(studio);
  await canvas.select('Typed');
  await canvas.addBlock('Totals per group');
  await totals.groupBy('Town');
  await totals.total(1, 'Average', 'Unit price');
  await expect(studio.field('Column of total 1').getByRole('option')).toHaveText(['Unit price']);
  await studio.field('Kind of total 1').selectOption('Sum');
  await expect(studio.field('Name of total 1')).toHaveValue('Sum of Unit price');
  await totals.total(2, 'Count of rows', undefined, 'Sales');
  await totals.total(3, 'List', 'Item');
  await studio.field('Separator of total 3').selectOption('With slashes');

  await studio.field('Kind of total 2').selectOption('A formula…');
  await studio.fill('Formula of total 2', 'COUNT(*) + Unit price');
  await expect(studio.pane('Settings')).toContainText('A group has many values of "Unit price"');
  await studio.expectAccessible();
  await studio.fill('Formula of total 2', 'MAX(Unit price) + COUNT()');
  await expect(studio.field('Formula of total 2')).toHaveValue('max(`Unit price`) + count()');
  await expect(studio.pane('Settings').getByRole('listbox')).toHaveCount(0);

  await canvas.addBlock('Sort');
  await totals.sortBy(1, 'Town', 'Z to A');
  await totals.sortBy(2, 'Sum of Unit price', 'Largest first');
  await expect(canvas.block('Sort')).toContainText('Town ↓, Sum of Unit price ↓');
  await studio.field('Move column 2').press('ArrowUp');
  await studio.expectAccessible();
  await studio.expectText(
    sales(
      'Source -> Csv -> Typed -> Totals -> Sort;',
      `
  block Totals oftype TableGrouper {
    by: ["Town"];
    totals: {
      "Sum of Unit price": sum(\`Unit price\`),
      "Sales": max(\`Unit price\`) + count(),
      "List of Item": list(\`Item\`, " / "),
    };
  }

  block Sort oftype RowSorter {
    by: { "Sum of Unit price": "descending", "Town": "descending" };
  }
`,
    ),
  );
});

test('orders the tables of a stack, and picks the total of a pivot', async ({ studio }) => {
  const text = (first: string, second: string, total: string) =>
    sales(
      `Source -> Csv -> Typed -> Fewer;\n  ${first} -> Stack;\n  ${second} -> Stack;\n  Stack -> Wide;`,
      `  block Fewer oftype ColumnRemover { columns: ["Item"]; }
  block Stack oftype TableStacker { }
  block Wide oftype TablePivoter { by: ["Town"]; nameColumn: "Item"; total: ${total}; }
`,
    );
  await studio.open(text('Typed', 'Fewer', 'count()'), files);
  await onCanvas(studio).select('Stack');
  const tables = studio.pane('Settings').getByRole('group', { name: 'Tables' }).getByRole('listitem');
  await studio.field('Move Fewer up').click();
  await expect(tables).toHaveText(['1.FewerLacks "Item"', '2.Typed']);
  await studio.expectAccessible();
  await onCanvas(studio).select('Wide');
  await studio.field('Total').selectOption('Median');
  await studio.field('Column of the total').selectOption('Unit price');
  await studio.expectText(text('Fewer', 'Typed', 'median(`Unit price`)'));
});
