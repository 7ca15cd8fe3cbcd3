import type { KeyConversion, KeyCure } from '../../../../app/contract/previews.ts';
import type { Change } from '../../../../language/edit/change.ts';
import { quotedColumn } from '../../../../language/grammar/quoting.ts';
import type { DocumentView } from '../../../../language/view/document-view.ts';
import { freeName } from '../../../ground/document/free-name.ts';
import { builtinType } from '../../../ground/document/view-lookups.ts';
import { sides, type ConnectedJoin } from './join.ts';

function formulaOf({ column, to, width }: KeyConversion): string {
  const call = `${{ text: 'toText', integer: 'asInteger', decimal: 'asDecimal' }[to]}(${quotedColumn(column)})`;
  return width ? `padLeft(${call}, ${width}, "0")` : call;
}

/** A conversion goes on the pipe into the join, so that no other branch sees it. */
export function cureChange(
  { conversions, differences }: KeyCure,
  join: ConnectedJoin,
  view: DocumentView | undefined,
): Change {
  const { graph, block } = join;
  const changes = sides.flatMap((side): Change[] => {
    const own = conversions.filter((conversion) => conversion.side === side);
    if (own.length === 0) return [];
    const { block: after, input } = join.tables[side];
    const entries = own.map((conversion) => ({
      name: conversion.column,
      value: { formula: formulaOf(conversion) },
    }));
    const name = freeName(after, 'key');
    const type = builtinType(view, 'ColumnCalculator');
    return [
      {
        op: 'addBlock',
        graph,
        type,
        name,
        after,
        before: block,
        input,
        properties: { columns: { entries } },
      },
    ];
  });
  if (differences.length > 0) changes.push(join.set('loose', true));
  return { op: 'batch', changes };
}

export function cureLabel({ conversions, differences }: KeyCure, { tables }: ConnectedJoin): string {
  const steps = conversions.map(({ side, column, to, width }) => {
    const form = to !== 'text' ? 'a number' : width ? `a text of ${width} digits` : 'a text';
    return `make ${column} of ${tables[side].block} ${form}`;
  });
  const label = [...steps, ...(differences.length > 0 ? ['ignore case and spaces'] : [])].join(', and ');
  return label.charAt(0).toUpperCase() + label.slice(1);
}

export function causeOf({ conversions, differences }: KeyCure): string {
  const words = { case: 'letter case', spaces: 'spaces at their ends' };
  const causes = [...(conversions.length > 0 ? ['type'] : []), ...differences.map((kind) => words[kind])];
  return new Intl.ListFormat('en').format(causes);
}
