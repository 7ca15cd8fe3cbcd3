import type { JayveeAstType } from '../generated/ast.ts';
import type { Source } from '../sources/source.ts';
import type { PropertyRules } from './property-rules/property-rule.ts';
import type { Report } from './report.ts';

/** What a check works with. */
export interface Validation {
  source: Source;
  report: Report;
  extensionRules: PropertyRules | undefined;
}

/** Checks by the type of node that they look at. They never see a statement that has a syntax error. */
export type Checks = {
  [Name in keyof JayveeAstType]?: (node: JayveeAstType[Name], validation: Validation) => void;
};

/** `"a"`, `"a" and "b"`, `"a", "b" and "c"` */
export function listed(names: readonly string[], conjunction = 'and'): string {
  const quoted = names.map((name) => `"${name}"`);
  return quoted.length < 2
    ? quoted.join('')
    : `${quoted.slice(0, -1).join(', ')} ${conjunction} ${quoted.at(-1)}`;
}

/** The groups of two or more items that share a key. */
export const repeated = <Item>(items: Iterable<Item>, keyOf: (item: Item) => unknown): Item[][] =>
  [...Map.groupBy(items, keyOf)]
    .filter(([key, group]) => key !== undefined && group.length > 1)
    .map(([, group]) => group);
