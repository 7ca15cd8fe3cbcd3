// A small pipeline that needs DuckDB, for the tests that see whether an installation has brought it along.
import type { Studio } from './studio.ts';

export const joinedTotals = 'Town,Sold\nBirch,7\nAlder,2';

/** Running it writes `joinedTotals` to towns.csv. */
export function writeJoinPipeline(studio: Studio) {
  studio.write('orders.csv', 'Shop,Count\nA,2\nB,3\nB,4\n');
  studio.write('shops.csv', 'Code,Town\nA,Alder\nB,Birch\n');
  return studio.write(
    'towns.jv',
    `pipeline Towns {
  OrdersFile -> OrdersCsv -> Orders -> WithShop -> PerTown -> Sorted -> Save;
  ShopsFile -> ShopsCsv -> Shops -> WithShop.lookup;

  block OrdersFile oftype LocalFileExtractor { filePath: "orders.csv"; }
  block OrdersCsv oftype CSVFileInterpreter { }
  block Orders oftype TableInterpreter { columns: ["Shop" oftype text, "Count" oftype integer]; }
  block ShopsFile oftype LocalFileExtractor { filePath: "shops.csv"; }
  block ShopsCsv oftype CSVFileInterpreter { }
  block Shops oftype TableInterpreter { columns: ["Code" oftype text, "Town" oftype text]; }
  block WithShop oftype TableJoiner { match: { "Shop": "Code" }; }
  block PerTown oftype TableGrouper { by: ["Town"]; totals: { "Sold": sum(\`Count\`) }; }
  block Sorted oftype RowSorter { by: { "Sold": "descending" }; }
  block Save oftype CSVFileLoader { file: "towns.csv"; }
}
`,
  );
}
