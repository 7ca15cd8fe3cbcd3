import { DuckDBInstance } from '@duckdb/node-api';
import { expect, it } from 'vitest';
import { applyEdits } from '../text/text-edits.ts';
import { renamedTables } from './table-references.ts';

const renamed = (query, names) =>
  applyEdits(query, renamedTables(query, new Map(Object.entries(names))).edits);

// `§` stands where the table is meant.
const queries = [
  'select Sales, sum(§.Sales) as Sales from § group by Sales order by Sales, n',
  'SELECT §.*, s.Sales FROM Shops s LEFT JOIN § ON §.n = s.n, § AS other',
  "select 'from Sales', e'\\' from Sales', $x$ from Sales $x$ -- from Sales\n/* /* */ from Sales */ from §",
  'select extract(year from Sales), trim(both from Sales), n is distinct from Sales from §',
  'select distinct * from (§ join Shops using (n, Sales)) where n in (select Sales from §) and [n, Sales] = []',
  'with big as (from § select n, Sales), Other(Sales) as (select 1) from big union all from §',
  'select Sales.field, s.Sales.field from § s',
  'pivot § on n using sum(Sales)',
  'from § pivot (sum(Sales) for n in (1)), Sales(1), Salesé',
];

it.each(queries)('renames only the table in %j', (query) => {
  expect(renamed(query.replaceAll('§', 'Sales'), { Sales: 'New' })).toBe(query.replaceAll('§', 'New'));
});

it('minds letter case and quotes as DuckDB does', () => {
  expect(renamed('from "sales" join SALES b', { Sales: 'New' })).toBe('from "New" join New b');
  expect(renamed('from Shops join "Join" using (n)', { Join: 'Wide', Shops: 'Table' })).toBe(
    'from "Table" join Wide using (n)',
  );
  expect(renamed('from Csv, Csv2', { Csv: 'Csv2', Csv2: 'Csv3' })).toBe('from Csv2, Csv3');
});

it.each([
  'select Sales.n from Shops as Sales, Sales s',
  'with Sales(n) as materialized (select 1) from Sales',
  'from Sales, (select 1) New',
  'with New as (select 1) from Sales',
  'from Sales, New',
  "from query_table('Sales')",
])('leaves %j', (query) => {
  expect(renamedTables(query, new Map([['Sales', 'New']]))).toEqual({ edits: [], unsafe: ['Sales'] });
});

it('writes a name that DuckDB reads, whichever of its keywords that is', async () => {
  const instance = await DuckDBInstance.create();
  const connection = await instance.connect();
  const keywords = await connection.runAndReadAll('select distinct keyword_name from duckdb_keywords()');
  const unread = [];
  for (const name of keywords.getColumns()[0].map(String)) {
    const query = renamed('select Sales.n from Sales', { Sales: name });
    await connection.run(`with "${name}" as (select 1 as n) ${query}`).catch(() => unread.push(name));
  }
  connection.closeSync();
  instance.closeSync();
  expect(keywords.currentRowCount).toBeGreaterThan(400);
  expect(unread).toEqual([]);
});
