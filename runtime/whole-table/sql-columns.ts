// Between our columns and the ones that a user's query sees and gives.
import { primitiveType } from '../../language/blocks/column.ts';
import { distinctNames, quotedName } from '../../language/print/sql-names.ts';
import type { Primitive } from '../../language/types/primitives.ts';
import type { ResultColumn } from '../engine/protocol.ts';
import type { SqlColumn } from '../engine/stored-table.ts';
import type { TableColumn } from '../values.ts';

const sqlText = (text: string): string => `'${text.replaceAll("'", "''")}'`;

const inputTypes: Record<Primitive, (parts: string[], name: string) => string> = {
  text: ([text]) => text!,
  decimal: ([number]) => number!,
  boolean: ([flag]) => `${flag} = 1`,
  date: ([text]) => `${text}::DATE`,
  datetime: ([text]) => `${text}::TIMESTAMP`,
  integer: ([nearest, rest], name) =>
    `CASE WHEN ${nearest} IS NULL OR abs(${nearest}) < ${2 ** 53} THEN ${nearest}::BIGINT ELSE coalesce(
      TRY_CAST(TRY_CAST(${nearest} AS HUGEINT) + ${rest}::HUGEINT AS BIGINT),
      error(${sqlText(`The column "${name}" holds a whole number of more than 64 bits. Read it as a decimal or a text.`)})) END`,
};

/** A stored column in the SQL type that a user expects. */
export const asSeenInSql = ({ primitive, parts }: SqlColumn, name: string): string =>
  `${inputTypes[primitive](parts, name)} AS ${quotedName(name)}`;

function primitiveOf(type: string): Primitive {
  if (/^U?(TINYINT|SMALLINT|INTEGER|BIGINT|HUGEINT)$/.test(type)) return 'integer';
  if (/^(FLOAT|DOUBLE|DECIMAL)$/.test(type)) return 'decimal';
  if (type.startsWith('TIMESTAMP')) return 'datetime';
  return type === 'DATE' ? 'date' : type === 'BOOLEAN' ? 'boolean' : 'text';
}

const resultParts: Record<Primitive, (value: string, type: string) => string[]> = {
  text: (value) => [`${value}::VARCHAR`],
  boolean: (value) => [`${value}::DOUBLE`],
  date: (value) => [`${value}::VARCHAR`],
  datetime: (value) => [`replace(strftime(${value}::TIMESTAMP, '%Y-%m-%dT%H:%M:%S.%g'), '.000', '')`],
  // By way of its digits, a FLOAT stays 0.1. NaN would be taken for NULL.
  decimal(value, type) {
    const number = type === 'DOUBLE' ? value : `${value}::VARCHAR::DOUBLE`;
    return [`CASE WHEN isnan(${number}) THEN 'infinity'::DOUBLE ELSE ${number} END`];
  },
  integer: (value) => [
    `${value}::DOUBLE`,
    `CASE WHEN abs(${value}::DOUBLE) BETWEEN ${2 ** 53} AND 1e19 THEN (${value}::HUGEINT - ${value}::DOUBLE::HUGEINT)::DOUBLE ELSE 0 END`,
  ],
};

/** `fetched` takes the result's columns as `r0`, `r1` and so on. */
export function resultColumns(described: ResultColumn[]): { columns: TableColumn[]; fetched: SqlColumn[] } {
  const names = distinctNames(
    described.map(({ name }) => name),
    (name) => name,
  );
  const fetched = described.map(({ type }, position): SqlColumn => {
    const primitive = primitiveOf(type);
    return { primitive, parts: resultParts[primitive](`r${position}`, type) };
  });
  const columns = fetched.map(({ primitive }, position) => ({
    name: names[position]!,
    type: primitiveType(primitive),
  }));
  return { columns, fetched };
}
