import type { AstNode } from 'langium';
import { prefixFunctions } from '../functions/functions.ts';
import type * as ast from '../generated/ast.ts';
import { memoize } from '../memoize.ts';
import { builtinNameOf } from '../model/block-type.ts';
import { errorLiteralOf } from '../model/expression.ts';
import { holdsFormula } from '../model/formula.ts';
import { walk } from '../model/walk.ts';
import { namesIn } from '../scope/names.ts';
import { isFromLibrary, type Source } from '../sources/source.ts';
import { everySyntax, sinceV06, type Syntax } from './syntax.ts';

/** A construct that not every syntax has. */
export interface Marker {
  node: AstNode;
  syntaxes: readonly Syntax[];
  /** For a message: "`pipe { … }`". */
  construct: string;
}

type Mark = readonly [syntaxes: readonly Syntax[], construct: string];

const legacy: Syntax[] = ['legacy'];
const beforeNext: Syntax[] = ['legacy', 'v0.6'];
const next: Syntax[] = ['next'];

const propertyMarks = new Map<string, readonly Syntax[]>([
  ['TableTransformer.use', legacy],
  ['TableTransformer.inputColumn', legacy],
  ['TableTransformer.uses', sinceV06],
  ['TextFileInterpreter.lineBreak', beforeNext],
  ['TableInterpreter.parseWith', next],
  ['TextLineDeleter.lineBreak', next],
  ['TextRangeSelector.lineBreak', next],
]);

function markOfProperty(assignment: ast.PropertyAssignment): Mark | undefined {
  const { name, value } = assignment;
  const type = builtinNameOf(assignment.$container.$container);
  const syntaxes = propertyMarks.get(`${type}.${name}`);
  if (syntaxes) return [syntaxes, `\`${name}:\` on ${type}`];
  if (type !== 'TableInterpreter' || name !== 'columns') return undefined;
  if (value?.$type === 'CollectionLiteral') return [beforeNext, 'A list of columns'];
  return value?.$type === 'NameReference' ? [next, 'A value type as the columns'] : undefined;
}

function markOfOperator(operator: string): Mark | undefined {
  const syntaxes = operator === '.' ? next : prefixFunctions.get(operator)?.prefixIn;
  return syntaxes && syntaxes !== everySyntax ? [syntaxes, `The operator \`${operator}\``] : undefined;
}

function markOf(node: ast.JayveeAstType[keyof ast.JayveeAstType]): Mark | undefined {
  switch (node.$type) {
    case 'LegacyPipe':
      return [legacy, '`pipe { … }`'];
    case 'Import':
    case 'Publication':
      return [sinceV06, '`use` and `publish`'];
    case 'ValueTypeDefinition':
      if (node.base) return [beforeNext, 'A value type with `oftype`'];
      return node.elements.length > 0 ? [next, 'A value type with properties'] : undefined;
    case 'ConstraintDefinition':
      return node.type && [beforeNext, 'A constraint with `oftype`'];
    case 'ConstraintTypeDefinition':
      return [beforeNext, '`builtin constrainttype`'];
    case 'Block':
      return node.type?.ref?.name === 'CSVFileLoader' && isFromLibrary(node.type.ref)
        ? [sinceV06, 'CSVFileLoader']
        : undefined;
    case 'PropertyAssignment':
      return markOfProperty(node);
    case 'ValueKeyword':
      return node.member === undefined ? undefined : [beforeNext, '`value.length`'];
    case 'UnaryExpression':
    case 'BinaryExpression':
      return markOfOperator(node.operator);
    case 'ConditionalExpression':
      return [next, '`if … else`'];
    case 'RowLiteral':
      return [next, 'A row in braces'];
    case 'NameReference':
      if (node.members.length > 0) return [next, 'A property after a dot'];
      return errorLiteralOf(node) && [next, `\`${errorLiteralOf(node)}\``];
    default:
      return undefined;
  }
}

export const markersIn = memoize((source: Source): Marker[] => {
  const markers: Marker[] = [];
  const add = (node: AstNode, mark: Mark | undefined): unknown =>
    mark && markers.push({ node, syntaxes: mark[0], construct: mark[1] });
  walk(source.ast, (node) => {
    // A formula is ours in every syntax, so its operators are a sign of none.
    if (holdsFormula(node.$container)) return false;
    add(node, markOf(node as ast.JayveeFile));
    if ('published' in node && node.published) add(node, [sinceV06, '`publish`']);
    if (node.$type !== 'JayveeFile' && node.$type !== 'Pipeline') return true;
    for (const [first, ...others] of namesIn(node)?.values() ?? []) {
      const other = others.find((element) => element.$type !== first!.$type);
      if (other) add(other, [legacy, 'One name for two kinds of element']);
    }
    return true;
  });
  return markers;
});

/** The syntax that most markers allow, which in a file of one syntax is all of them. `v0.6` wins a tie. */
export const syntaxOf = memoize((source: Source): Syntax => {
  const markers = markersIn(source);
  const count = (syntax: Syntax): number =>
    markers.filter(({ syntaxes }) => syntaxes.includes(syntax)).length;
  return (['v0.6', 'next', 'legacy'] as const).reduce((best, syntax) =>
    count(syntax) > count(best) ? syntax : best,
  );
});
