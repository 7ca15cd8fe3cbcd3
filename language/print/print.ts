import type { AstNode } from 'langium';
import { assertUnreachable } from '../assert-unreachable.ts';
import { lineBreak } from '../comments.ts';
import * as ast from '../generated/ast.ts';
import { noteCommentsOf } from '../note.ts';
import { lineWidth, render, type Layout } from './layout.ts';
import { stringLiteral } from './literals.ts';
import { each, layoutOfValue, nameIn, printType } from './print-expression.ts';
import { defaultStyle } from './style.ts';

type Statement =
  | ast.FileElement
  | ast.PipelineElement
  | ast.BlockTypeElement
  | ast.ValueTypeElement
  | ast.PropertyAssignment
  | ast.TransformPort
  | ast.TransformAssignment;

/**
 * Tidy text for a file, a statement or an expression, whether it was parsed or built in code.
 * Of the comments it keeps those right above a statement; `format` keeps them all.
 */
export function print(node: ast.JayveeFile | Statement | ast.PropertyValue): string {
  if (typeof node?.$type !== 'string')
    throw new TypeError('print() takes a node of a syntax tree, such as model.ast.');
  if (node.$type === 'JayveeFile') {
    return spaced(each(node.elements))
      .map((line) => `${render(line, defaultStyle)}\n`)
      .join('');
  }
  return render(ast.isPropertyValue(node) ? layoutOfValue(node) : layoutOf(node), defaultStyle);
}

/** Whether a blank line sets the statement off from its neighbours. */
export function standsApart(node: AstNode): boolean {
  if (ast.isValueTypeDefinition(node)) return !node.builtin;
  return /^(Pipeline|Block|(BlockType|Constraint|ConstraintType|Transform)Definition)$/.test(node.$type);
}

function spaced(statements: Statement[]): Layout[] {
  return statements.flatMap((statement, index) => {
    const previous = statements[index - 1];
    const note = noteCommentsOf(statement).flatMap(({ text }) => text.split(lineBreak));
    const needsRoom = previous && (standsApart(statement) || previous.$type !== statement.$type);
    const noteLines = note.map((line) => line.trim().replace(/^\*/, ' *'));
    return [
      ...(needsRoom || (previous && standsApart(previous)) ? [''] : []),
      ...noteLines,
      layoutOf(statement),
    ];
  });
}

function braces(statements: Statement[] | undefined): Layout {
  return { kind: 'braces', members: spaced(each(statements)) };
}

function layoutOf(node: Statement): Layout {
  const name = ('name' in node ? node.name : undefined) ?? '';
  const publish = 'published' in node && node.published ? 'publish ' : '';
  switch (node.$type) {
    case 'Import': {
      const names = node.wildcard ? '*' : `{ ${each(node.names).map(withAlias).join(', ')} }`;
      return `use ${names} from ${stringLiteral(node.path ?? '')};`;
    }
    case 'Publication':
      return `publish ${withAlias(node)};`;
    case 'Pipeline':
      return [`pipeline ${name}`, braces(node.elements)];
    case 'Block':
      return [`block ${name} oftype ${nameIn(node.type)}`, braces(node.body?.properties)];
    case 'PropertyAssignment':
      return [`${name}: `, layoutOfValue(node.value), ';'];
    case 'PipeChain':
      return layoutOfChain(each(node.ends).map(printPipeEnd));
    case 'LegacyPipe': {
      const members = [`from: ${printPipeEnd(node.from)};`, `to: ${printPipeEnd(node.to)};`];
      return ['pipe', { kind: 'braces', members }];
    }
    case 'BlockTypeDefinition':
      return [`${publish}${node.kind} blocktype ${name}`, braces(node.elements)];
    case 'BlockTypePort':
      return `${node.direction} ${name} oftype ${nameIn(node.type)};`;
    case 'PropertyDefinition':
      return [
        `property ${name} oftype ${printType(node.type)}`,
        node.default ? [': ', layoutOfValue(node.default)] : '',
        ';',
      ];
    case 'IoTypeDefinition':
      return `${publish}builtin iotype ${name};`;
    case 'ValueTypeDefinition':
      return [publish, layoutOfValueType(node)];
    case 'ValueTypeProperty':
      return `property ${name} oftype ${printType(node.type)};`;
    case 'ValueTypeConstraint':
      return [
        `constraint ${name}: `,
        layoutOfValue(node.expression),
        node.property ? ` on ${nameIn(node.property)};` : ';',
      ];
    case 'ConstraintDefinition':
      if (node.type)
        return [`${publish}constraint ${name} oftype ${nameIn(node.type)}`, braces(node.body?.properties)];
      return [`${publish}constraint ${name} on ${printType(node.on)}: `, layoutOfValue(node.expression), ';'];
    case 'ConstraintTypeDefinition': {
      const on = node.on ? ` on ${printType(node.on)}` : '';
      return [`${publish}builtin constrainttype ${name}${on}`, braces(node.properties)];
    }
    case 'TransformDefinition':
      return [`${publish}transform ${name}`, braces([...each(node.ports), ...each(node.assignments)])];
    case 'TransformPort':
      return `${node.direction} ${name} oftype ${printType(node.type)};`;
    case 'TransformAssignment':
      return [`${nameIn(node.port)}: `, layoutOfValue(node.expression), ';'];
    default:
      return assertUnreachable(node);
  }
}

function withAlias({ target, alias }: ast.ImportedName | ast.Publication): string {
  return nameIn(target) + (alias === undefined ? '' : ` as ${alias}`);
}

/** With the name of the input, if it has one: `Joined.lookup`. */
export function printPipeEnd(end: ast.PipeEnd | undefined): string {
  return nameIn(end?.target) + (end?.input === undefined ? '' : `.${end.input}`);
}

export function isLongChain(names: string[]): boolean {
  return names.join(' -> ').length > lineWidth;
}

export function layoutOfChain(names: string[]): Layout {
  if (!isLongChain(names)) return `${names.join(' -> ')};`;
  const lines = names.map((name, index) => ({ depth: 1, text: index === 0 ? name : `-> ${name}` }));
  return [{ kind: 'lines', lines, joinable: true }, ';'];
}

function layoutOfValueType(node: ast.ValueTypeDefinition): Layout {
  const parameters = each(node.typeParameters).map((parameter) => parameter.name);
  const head = `valuetype ${node.name ?? ''}${parameters.length > 0 ? `<${parameters.join(', ')}>` : ''}`;
  if (node.builtin) return `builtin ${head};`;
  if (!node.base) return [head, braces(node.elements)];
  const constraints = ['constraints: ', node.constraints ? layoutOfValue(node.constraints) : '[]', ';'];
  return [`${head} oftype ${printType(node.base)}`, { kind: 'braces', members: [constraints] }];
}
