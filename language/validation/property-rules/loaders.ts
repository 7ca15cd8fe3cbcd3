import type { PropertyValues } from '../../evaluate/properties.ts';
import { repeated } from '../../repeated.ts';
import type { PropertyProblem, PropertyRules } from './property-rule.ts';

const otherFormats = /\.(xls[xmb]?|ods|(geo|nd)?json|jsonl|parquet|sqlite3?|db|xml|pdf|zip|gz)$/i;

function* keyColumnRules({ keyColumns, dropTable }: PropertyValues): Iterable<PropertyProblem> {
  if (!Array.isArray(keyColumns) || keyColumns.length === 0) return;
  const property = 'keyColumns';
  if (dropTable === true) {
    const message = 'Key columns have no effect while each run replaces the table. Set "dropTable" to false.';
    yield { property, severity: 'warning', message };
  }
  for (const [, index] of repeated(keyColumns.keys(), (position) => keyColumns[position]))
    yield { property, index, message: 'This key column is in the list more than once.' };
}

export const loaderRules: PropertyRules = {
  *CSVFileLoader({ file }) {
    const ending = typeof file === 'string' ? otherFormats.exec(file)?.[0] : undefined;
    if (ending === undefined) return;
    yield {
      property: 'file',
      severity: 'warning',
      message: `This block writes CSV, so the file will be no real ${ending} file. Let its name end in .csv.`,
      // The suggestion is put between quotes as it is.
      suggestion: /["\\\p{Cc}]/u.test(file as string)
        ? undefined
        : (file as string).replace(otherFormats, '').replace(/(\.csv)?$/i, '.csv'),
    };
  },
  SQLiteLoader: keyColumnRules,
  PostgresLoader: keyColumnRules,
};
