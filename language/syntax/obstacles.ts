import type { AstNode } from 'langium';
import { staticContext } from '../evaluate/context.ts';
import { valueOfAssignment } from '../evaluate/properties.ts';
import type * as ast from '../generated/ast.ts';
import type { Token } from '../grammar/lexer.ts';
import { reservedIn, startsLikeCell } from '../grammar/words.ts';
import { memoize } from '../memoize.ts';
import { descriptionOf } from '../model/block-description.ts';
import { builtinNameOf, definitionOfProperty } from '../model/block-type.ts';
import { tagOf } from '../model/documentation.ts';
import { walk } from '../model/walk.ts';
import { isFromLibrary, sourceOf, type Source } from '../sources/source.ts';
import { typeOfExpression } from '../types/expression-type.ts';
import { declaredNameOf } from '../validation/checks/names.ts';
import { at, extentOf, type Where } from '../validation/report.ts';
import type { Obstacle } from '../view/document-view.ts';
import { findAdditionAt, findRawTexts } from './additions.ts';
import { markersIn } from './markers.ts';

type Add = (message: string, where: Where) => void;

const oldEncodings =
  'utf8 utf-16 ibm866 latin2 latin3 latin4 latin6 cyrillic arabic greek hebrew logical'.split(' ');

/** What Jayvee 0.6.4 would refuse although we accept it, in the order of the text. */
export const obstaclesIn: (source: Source) => Obstacle[] = memoize((source: Source) => {
  const obstacles: Obstacle[] = [];
  const add: Add = (message, where) => {
    const { offset: from, end: to } = extentOf(where) ?? { offset: 0, end: 0 };
    obstacles.push({ message, from, to, line: source.document.textDocument.positionAt(from).line + 1 });
  };
  for (const { node, syntaxes, construct } of markersIn(source)) {
    if (syntaxes.includes('v0.6')) continue;
    const why = syntaxes.includes('legacy') ? 'is from an older Jayvee' : 'came after Jayvee 0.6.4';
    add(`${construct} ${why}.`, 'name' in node ? at(node, 'name') : node);
  }
  const addOurs: Add = (construct, where) => add(`${construct} exists only in Jayvee Studio.`, where);
  walk(source.ast, (node) => {
    addForName(node, add);
    addForNode(node as ast.JayveeFile, add);
    findAdditionAt(node, addOurs);
  });
  findRawTexts(source, addOurs);
  addForSlashes(source, add);
  for (const [statement, { source: imported }] of source.imports) {
    const [first] = imported ? obstaclesIn(imported) : [];
    if (first) add(`"${statement.path}", line ${first.line}: ${first.message}`, at(statement, 'path'));
  }
  return obstacles.sort((a, b) => a.from - b.from);
});

function addForName(node: AstNode, add: Add): void {
  const { key, name } = declaredNameOf(node) ?? {};
  if (!key || !name) return;
  const why = reservedIn['v0.6'].has(name) ? 'as a keyword' : startsLikeCell(name) ? 'as a cell' : undefined;
  if (why)
    add(`Jayvee 0.6.4 reads the name "${name}" ${why}.`, at(node as ast.ImportedName & ast.Block, key));
}

function addForNode(node: ast.JayveeAstType[keyof ast.JayveeAstType], add: Add): void {
  switch (node.$type) {
    case 'PropertyAssignment':
      return addForProperty(node, add);
    case 'Block':
      if (node.type?.ref && sourceOf(node.type.ref)?.origin === 'extension')
        add(`${node.type.$refText} comes from an extension of Jayvee Studio.`, at(node, 'type'));
      else if (node.type?.ref && descriptionOf(node.type.ref).studioOnly)
        add(`${node.type.$refText} exists only in Jayvee Studio.`, at(node, 'type'));
      return;
    case 'TypeReference': {
      const type = node.target?.ref;
      if (!type || !isFromLibrary(type)) return;
      if (type.name === 'DateYYYYMMDD') add('Jayvee 0.6.4 cannot use DateYYYYMMDD as a value type.', node);
      if (tagOf(type, 'studioOnly') !== undefined)
        add(`The type ${type.name} exists only in Jayvee Studio.`, node);
      if (type.name === 'SheetRow') add('SheetRow came after Jayvee 0.6.4.', node);
      return;
    }
    case 'BinaryExpression':
      if (/^(==|!=|in)$/.test(node.operator) && [node.left, node.right].some(isOfUserType))
        add(`Jayvee 0.6.4 cannot use \`${node.operator}\` on a value type of your own.`, node);
      return;
    case 'Publication': {
      const element = node.target?.ref;
      if (element?.published && element.$container !== node.$container)
        add('Jayvee 0.6.4 cannot pass on an import whose definition starts with `publish`.', node);
      return;
    }
    case 'ConstraintTypeDefinition':
      if (!node.on)
        add('Jayvee 0.6.4 needs `on` and a type after the name of a constraint type.', at(node, 'name'));
      return;
    default:
  }
}

/** Only names, signs and lists can have such a type, so long expressions are not checked again. */
function isOfUserType(operand: ast.Expression | undefined): boolean {
  if (operand?.$type === 'BinaryExpression') return false;
  const type = typeOfExpression(operand);
  return (type?.kind === 'collection' ? type.element : type)?.kind === 'user';
}

function addForProperty(assignment: ast.PropertyAssignment, add: Add): void {
  const property = definitionOfProperty(assignment);
  if (!property || !isFromLibrary(property)) return;
  const { name } = assignment;
  const type = builtinNameOf(assignment.$container.$container);
  if (tagOf(property, 'studioOnly') !== undefined)
    add(`\`${name}:\` exists only in Jayvee Studio.`, at(assignment, 'name'));
  if (name === 'encoding' && property.name === 'enoding')
    add('Jayvee 0.6.4 knows this property only as `enoding:`.', at(assignment, 'name'));
  if (name !== 'encoding' && name !== 'filePath') return;
  const value = valueOfAssignment(assignment, staticContext);
  if (typeof value !== 'string') return;
  if (type === 'TextFileInterpreter' && !oldEncodings.includes(value))
    add(`Jayvee 0.6.4 does not accept the encoding "${value}".`, assignment.value);
  if (type === 'LocalFileExtractor' && value.includes('..'))
    add('Jayvee 0.6.4 does not accept ".." in a path.', assignment.value);
}

/** There, a slash with a later one on its line starts a regex that runs to the last. */
function addForSlashes({ parsed, text }: Source, add: Add): void {
  const laterSlash = /[^\n\r/]*\//y;
  let lastLine: Token['startLine'];
  for (const { tokenType, startOffset, endOffset, startLine } of parsed.tokens) {
    if ((tokenType.name !== '/' && tokenType.name !== 'REGEX') || startLine === lastLine) continue;
    lastLine = startLine;
    laterSlash.lastIndex = endOffset! + 1;
    if (laterSlash.test(text))
      add('Jayvee 0.6.4 misreads a division or pattern with another slash later on its line.', {
        offset: startOffset,
        end: endOffset! + 1,
      });
  }
}
