// DuckDB itself is set to reach no file, network or extension. It would still show its settings and read its own
// temporary folder, so a query is held to a list of what it may select from.
import { listed } from '../../language/listed.ts';
import { folded } from '../../language/print/sql-names.ts';
import { closestName, didYouMean } from '../../language/suggestion.ts';
import type { Connection } from '../engine/connection.ts';
import { QueryError } from '../engine/engine-failure.ts';
import { selectRows } from '../engine/stored-table.ts';

/** They make rows out of their arguments alone. */
const tableFunctions = /^(range|generate_series|unnest|repeat|repeat_row|json_each|json_tree)$/i;
const aboutTheDatabase =
  /^(current_setting|getvariable|getenv|json_serialize_plan|write_log|(next|curr|set)val|get_block_size|format_type|pg_get_\w+)$/i;
const queryNodes = /^(SELECT|SET_OPERATION|RECURSIVE_CTE|CTE)_NODE$/;
/** Where a query's own table of such a name is out of scope, the name means a system table or a file. */
const reservedNames = /^(duckdb|pg|pragma|sqlite)_|[./\\:]/i;

const oneSelect = 'The query must be one SELECT.';
const onlyInputs = 'A query can reach no file, network or setting, only the tables that are piped into it.';

/** A part of the tree that `json_serialize_sql` gives. */
interface Node {
  type?: unknown;
  query_location?: number;
  function_name?: string;
  function?: Node;
  table_name?: string;
  schema_name?: string;
  catalog_name?: string;
  query?: unknown;
  cte_map?: { map: { key: string }[] };
}

interface Parsed {
  error_type?: string;
  error_message?: string;
  position?: string;
  statements?: unknown[];
}

/** Throws a `QueryError` unless the query is one SELECT over these tables. */
export async function checkQuery(connection: Connection, query: string, tables: string[]): Promise<void> {
  // DuckDB would take it for the end of the text.
  if (query.includes('\0')) throw new QueryError('Parser', 'The query holds a null character.');
  const tree = { primitive: 'text' as const, parts: ['json_serialize_sql($1::VARCHAR)::VARCHAR'] };
  const parsed = JSON.parse((await selectRows(connection, [tree], '', [query]))[0]![0] as string) as Parsed;
  if (parsed.error_type === 'parser')
    throw new QueryError('Parser', parsed.error_message!, Number(parsed.position ?? 0));
  if (parsed.statements?.length !== 1) {
    const advice = /\bpivot\b/i.test(query)
      ? ' A PIVOT must list its values, as in ON Year IN (2024, 2025).'
      : '';
    throw new QueryError('Parser', oneSelect + advice);
  }
  const nodes = nodesIn(parsed.statements);
  const own = nodes.flatMap((node) => node.cte_map?.map.map(({ key }) => key) ?? []);
  const known = [...tables, ...own.filter((name) => !reservedNames.test(name))];
  for (const node of nodes) {
    const message = objectionTo(node, known, tables);
    if (message)
      throw new QueryError(
        'Permission',
        message,
        node.query_location! < 2 ** 32 ? node.query_location : undefined,
      );
  }
}

function nodesIn(tree: object): Node[] {
  const nodes = [tree];
  for (const node of nodes)
    for (const part of Object.values(node))
      if (typeof part === 'object' && part !== null) nodes.push(part as object);
  return nodes;
}

function objectionTo(node: Node, known: string[], tables: string[]): string | undefined {
  const { type, table_name: table = '' } = node;
  if (typeof type === 'string' && type.endsWith('_NODE') && !queryNodes.test(type)) return oneSelect;
  if (type === 'VALUE_PARAMETER')
    return 'A query cannot have parameters such as ? or $1. Write the value itself.';
  if (type === 'SHOW_REF' && !node.query) return oneSelect;
  const called = type === 'TABLE_FUNCTION' ? (node.function?.function_name ?? '') : undefined;
  if (called !== undefined && !tableFunctions.test(called)) return `${called} cannot be used. ${onlyInputs}`;
  if (aboutTheDatabase.test(node.function_name ?? ''))
    return `${node.function_name} cannot be used. ${onlyInputs}`;
  if (type !== 'BASE_TABLE') return undefined;
  const name = [node.catalog_name, node.schema_name, table].filter(Boolean).join('.');
  if (known.some((candidate) => folded(candidate) === folded(name))) return undefined;
  if (reservedNames.test(name)) return `"${name}" cannot be read. ${onlyInputs}`;
  const choice = didYouMean(closestName(name, known)) || ` It gets ${listed(tables)}.`;
  return `No table "${name}" is piped into this block.${choice}`;
}
