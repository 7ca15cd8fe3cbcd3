import { assignmentOf, ioTypeOf } from '../../model/block-type.ts';
import { columnFlowOf } from '../../model/columns.ts';
import type { Expression, PropertyValue } from '../../generated/ast.ts';
import { at } from '../report.ts';
import type { Checks } from '../validation.ts';

const textsIn = (value: PropertyValue | undefined): (Expression | PropertyValue)[] =>
  value?.$type === 'CollectionLiteral' ? value.elements : value ? [value] : [];

/** Warnings, since Jayvee accepts such a file: the block fails only when its turn comes. */
export const columnChecks: Checks = {
  Block(block, { report }) {
    const type = block.type.ref;
    if (type?.kind !== 'composite' && ioTypeOf(type, 'input') !== 'Table') return;
    for (const { code, message, name, suggestion } of columnFlowOf(block).problems) {
      const inputs = assignmentOf(block, 'inputColumns');
      const written = (inputs ? [inputs] : block.body.properties)
        .flatMap(({ value }) => textsIn(value))
        .find((value) => value.$type === 'TextLiteral' && value.value === name);
      const canQuote = written && suggestion !== undefined && !/["\\]/.test(suggestion);
      report(code, message, written ?? at(block, 'name'), {
        name,
        suggestion: canQuote ? `"${suggestion}"` : undefined,
      });
    }
  },
};
