import { AstUtils, type AstNode } from 'langium';
import { trailingComments } from '../../comments.ts';
import * as ast from '../../generated/ast.ts';
import { memoize } from '../../memoize.ts';
import { noteCommentsOf } from '../../note.ts';
import type { Lines } from '../../print/layout.ts';
import { styleOf } from '../../print/style.ts';
import type { Named } from '../../scope/names.ts';
import { lookUp, visibleFrom } from '../../scope/scope.ts';
import { sourceOf, type Source } from '../../sources/source.ts';
import type { Syntax } from '../../syntax/syntax.ts';
import { spanOf, spanOfFeature, spanOver, tokensOf } from '../../tokens.ts';
import type { TextEdit } from '../change.ts';
import { applyEdits } from '../text/text-edits.ts';
import { indentAt } from '../text/lines.ts';
import { spellingOf } from './properties.ts';
import { isInside, mentionsIn } from './references.ts';
import { writtenLines } from '../text/written-lines.ts';

export interface Destination {
  /** The names that are visible from here need not be brought along. */
  scope: AstNode;
  syntax: Syntax;
  /** A free name for a definition that is brought along. */
  claim: (wish: string, definition: ast.Definition) => string;
  /** What to put for a property of the composite that a statement leaves. */
  replaceProperty?: (mention: ast.NameReference, property: ast.PropertyDefinition) => TextEdit | undefined;
}

const indentationOf = memoize((source: Source) => styleOf(source.text).indentation);

/** Takes the text of statements to another place, with the definitions that they need there. */
export class StatementCopier {
  /** What elements are called at the destination. */
  readonly names = new Map<Named, string>();
  private readonly needed: ast.Definition[] = [];
  private readonly destination: Destination;

  constructor(destination: Destination) {
    this.destination = destination;
  }

  /** The statement with its comments, and the names in it as they are at the destination. */
  linesOf(statement: Named, { edits = [], from }: { edits?: TextEdit[]; from?: number } = {}): Lines {
    const source = sourceOf(statement) as Source;
    const span = spanOf(statement);
    const start = from ?? noteCommentsOf(statement)[0]?.from ?? span.from;
    const text = source.text.slice(start, span.to) + trailingComments(source.text, span.to);
    const isOverwritten = (edit: TextEdit): boolean =>
      edits.some((own) => own.from <= edit.from && edit.to <= own.to);
    const all = [...edits, ...this.renamesIn(statement, isOverwritten)]
      .sort((a, b) => a.from - b.from || b.to - a.to)
      .filter((edit, index, sorted) => !sorted.slice(0, index).some((outer) => outer.to > edit.from))
      .map((edit) => ({ ...edit, from: edit.from - start, to: edit.to - start }));
    return writtenLines(applyEdits(text, all), indentAt(source.text, span.from), indentationOf(source));
  }

  /** The name of a definition at the destination. It is brought along unless its like is there. */
  bring(definition: ast.Definition, wish = definition.name): string {
    let name = this.names.get(definition) ?? this.nameThere(definition, wish);
    if (name === undefined) {
      name = this.destination.claim(wish, definition);
      this.needed.push(definition);
    }
    this.names.set(definition, name);
    return name;
  }

  /** All that must be brought along, with what that needs in turn. */
  takeDefinitions(): { definition: ast.Definition; name: string; lines: Lines }[] {
    const taken = [];
    for (let definition; (definition = this.needed.shift());) {
      const [first, second] = tokensOf(definition);
      // Its file published it, which this file has no reason to do.
      const isForeign = definition.published && sourceOf(definition)?.origin !== 'file';
      const edits =
        isForeign && first && second ? [{ from: first.offset, to: second.offset, insert: '' }] : [];
      taken.push({ definition, name: this.bring(definition), lines: this.linesOf(definition, { edits }) });
    }
    return taken;
  }

  private nameThere(definition: ast.Definition, wish: string): string | undefined {
    const { scope } = this.destination;
    const namesake = lookUp(scope, wish, [definition.$type]);
    // What stands at the top of a file may be needed by others there, which cannot see into a graph.
    const mayStandIn = (other: ast.Definition): boolean =>
      (ast.isJayveeFile(other.$container) || !ast.isJayveeFile(definition.$container)) &&
      isAlike(other, definition);
    if (namesake && mayStandIn(namesake)) return wish;
    for (const [name, other] of visibleFrom(scope, [definition.$type])) {
      if (other === definition || (name.startsWith(wish) && mayStandIn(other))) return name;
    }
    const isImplemented = /^(library|extension)$/.test(sourceOf(definition)?.origin ?? '');
    return isImplemented && tokensOf(definition).some((token) => token.text === 'builtin') ? wish : undefined;
  }

  private renamesIn(statement: Named, isOverwritten: (edit: TextEdit) => boolean): TextEdit[] {
    const edits = [
      { ...spanOfFeature(statement, 'name'), insert: this.names.get(statement) ?? statement.name },
    ];
    for (const { node, reference } of mentionsIn(statement)) {
      const { ref: element, $refText: written } = reference;
      const edit = { ...spanOver(reference.$refNode), insert: written };
      if (!element || isOverwritten(edit)) continue;
      if (isInside(element, statement) && element !== statement) continue;
      if (ast.isDefinition(element)) edits.push({ ...edit, insert: this.bring(element, written) });
      else if (ast.isPropertyDefinition(element) && ast.isNameReference(node)) {
        edits.push(this.destination.replaceProperty?.(node, element) ?? edit);
      }
    }
    for (const { name, $container: body, $cstNode: cst } of AstUtils.streamAst(statement).filter(
      ast.isPropertyAssignment,
    )) {
      if (name !== 'use' && name !== 'uses') continue;
      const from = cst?.offset ?? 0;
      edits.push({
        from,
        to: from + name.length,
        insert: spellingOf(body.$container.type?.ref, name, this.destination.syntax),
      });
    }
    return edits.filter((edit) => !isOverwritten(edit));
  }
}

/** Whether two definitions say the same, whatever they and the definitions that they use are called. */
function isAlike(left: Named, right: Named, assumed = new Map<Named, Named>()): boolean {
  if (left === right || assumed.get(left) === right) return true;
  assumed.set(left, right);
  const [first, second] = [meaningOf(left), meaningOf(right)];
  if (left.$type !== right.$type || first.length !== second.length) return false;
  // What is built in has no body to tell it by.
  if (tokensOf(left).some((token) => token.text === 'builtin') && left.name !== right.name) return false;
  return first.every((part, index) => {
    const other = second[index];
    return typeof part === 'string' || typeof other !== 'object'
      ? part === other
      : isAlike(part, other, assumed);
  });
}

/** The tokens after a definition's name, with the elements outside it in place of their names. */
const meaningOf = memoize((definition: Named): (string | Named)[] => {
  const outside = new Map(
    mentionsIn(definition).flatMap(({ reference: { ref, $refNode } }) =>
      ref && !isInside(ref, definition) ? [[$refNode?.offset, ref] as const] : [],
    ),
  );
  const start = spanOfFeature(definition, 'name').to;
  return tokensOf(definition)
    .filter((token) => token.offset >= start)
    .map((token) => outside.get(token.offset) ?? (token.text === 'use' ? 'uses' : token.text));
});
