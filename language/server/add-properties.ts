import { lineBreak } from '../comments.ts';
import type { TextEdit } from '../edit/change.ts';
import { indentAt, lineStart, skipSpacesBack, startsLine } from '../edit/text/lines.ts';
import { missingProperties, type PropertyOwner } from '../model/block-type.ts';
import type { Model } from '../parse.ts';
import { stringLiteral } from '../print/literals.ts';
import { deeper, styleOf, type Style } from '../print/style.ts';
import { visibleFrom } from '../scope/scope.ts';
import { isFromLibrary } from '../sources/source.ts';
import { primitives } from '../types/primitives.ts';
import { propertyViewOf, spellingIn } from '../view/block-type-view.ts';
import type { PropertyView } from '../view/document-view.ts';

/** A value of the right type, for the user to replace. */
function blankFor({ type, primitive, choices }: PropertyView, owner: PropertyOwner, style: Style): string {
  if (primitive === 'text') return stringLiteral(choices?.[0]?.value ?? '', style.quote);
  if (primitive) return primitives[primitive].example;
  if (type === 'Regex') return '/.*/';
  if (type === 'CellRange') return 'cell A1';
  if (type.startsWith('NamedList')) return '{}';
  if (type.startsWith('Formula')) return 'true';
  if (type === 'Summary') return 'count()';
  if (type !== 'Transform') return '[]';
  const own = [...visibleFrom(owner, ['TransformDefinition'])].find(
    ([, transform]) => !isFromLibrary(transform),
  );
  return own?.[0] ?? 'MyTransform';
}

/** Writes the required properties that a block or constraint lacks at the end of its braces. */
export function addMissingProperties(owner: PropertyOwner, { text, syntax }: Model): TextEdit[] {
  const body = owner.body?.$cstNode;
  if (!body?.text.endsWith('}')) return [];
  const style = styleOf(text);
  const statements = missingProperties(owner).map(
    (property) =>
      `${spellingIn(syntax, property.$container, property.name)}: ${blankFor(propertyViewOf(property), owner, style)};`,
  );
  const close = body.end - 1;
  const [first] = owner.body?.properties ?? [];
  const staysOnOneLine =
    !lineBreak.test(body.text) && (first !== undefined || style.oneLine || style.oneLineBlocks);
  const from = skipSpacesBack(text, close);
  if (staysOnOneLine) return [{ from, to: close, insert: ` ${statements.join(' ')} ` }];

  const outer = indentAt(text, owner.$cstNode?.offset ?? 0);
  const firstAt = first?.$cstNode?.offset;
  const inner =
    firstAt !== undefined && startsLine(text, firstAt) ? indentAt(text, firstAt) : deeper(outer, style);
  const lines = statements.map((statement) => inner + statement + style.lineEnd).join('');
  return startsLine(text, close)
    ? [{ from: lineStart(text, close), to: lineStart(text, close), insert: lines }]
    : [{ from, to: close, insert: style.lineEnd + lines + outer }];
}
