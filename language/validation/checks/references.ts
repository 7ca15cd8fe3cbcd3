import type { AstNode } from 'langium';
import type * as ast from '../../generated/ast.ts';
import { quotedColumn } from '../../grammar/quoting.ts';
import { errorLiteralOf } from '../../model/expression.ts';
import { formulaHolderOf } from '../../model/formula.ts';
import { referenceOf } from '../../model/walk.ts';
import { allKinds, importedFile, kindNames, namesIn } from '../../scope/names.ts';
import { candidatesAt, lookupFor } from '../../scope/resolve.ts';
import { lookUp } from '../../scope/scope.ts';
import { hasSyntaxError, type Source } from '../../sources/source.ts';
import { memoize } from '../../memoize.ts';
import { closestName, didYouMean } from '../../suggestion.ts';
import { primitiveNames, primitives } from '../../types/primitives.ts';
import type { Validation } from '../validation.ts';

/** Each search for a close name reads the whole scope, so a file gets only so many. */
const searchesLeft = memoize((_source: Source) => ({ count: 100 }));

/** Names that a mistake with a message of its own may have taken away. `*` stands for any definition. */
const lostNames = memoize((source: Source): ReadonlySet<string> => {
  const lost = new Set(source.parsed.skippedNames);
  for (const statement of source.ast.elements) {
    if (statement.$type !== 'Import') continue;
    if ((statement.wildcard || hasSyntaxError(statement)) && !importedFile(statement)) lost.add('*');
    for (const { target, alias } of statement.names)
      if (target && !target.ref) lost.add(alias ?? target.$refText);
  }
  return lost;
});

function ownWordFor(name: string, node: AstNode): string | undefined {
  if (node.$type === 'TypeReference')
    return primitiveNames.find((type) => primitives[type].foreignNames.test(name));
  return node.$type === 'NameReference' && /^(true|false)$/i.test(name) ? name.toLowerCase() : undefined;
}

export function checkReference(node: AstNode, { source, report }: Validation): void {
  const reference = referenceOf(node);
  if (!reference || reference.ref || errorLiteralOf(node as ast.Expression)) return;
  const name = reference.$refText;
  const lookup = lookupFor(node);
  const isImported = node.$type === 'ImportedName';
  const file = isImported ? importedFile(node.$container as ast.Import) : undefined;
  const lost = lostNames(source);
  if (isImported ? !file : lost.has(name) || (lost.has('*') && !lookup.only)) return;

  const isInFormula = formulaHolderOf(node) !== undefined;
  const candidates = (): string[] =>
    [...candidatesAt(node)].flatMap(([known, { $type }]) =>
      !isInFormula || $type === 'PropertyDefinition' ? known : [],
    );
  const suggestion =
    ownWordFor(name, node) ??
    (searchesLeft(source).count-- > 0 ? closestName(name, candidates()) : undefined);
  if (file) {
    const advice = namesIn(file)?.has(name)
      ? ' Put `publish` before its definition there.'
      : didYouMean(suggestion);
    return report(
      'not-published',
      `The imported file does not publish "${name}".${advice}`,
      reference.$refNode,
      { suggestion },
    );
  }
  if (isInFormula && suggestion === undefined) {
    const message = `Nothing here is called "${name}". A column is written in backticks, and a text in quotes.`;
    return report('unresolved-name', message, reference.$refNode, { name, suggestion: quotedColumn(name) });
  }
  const kinds = lookup.kinds[0]!;
  const wanted =
    kinds.length === 1 && node.$type !== 'PipeEnd'
      ? kindNames[kinds[0]!]
      : node.$type === 'PipeEnd'
        ? 'block'
        : undefined;
  const other = lookUp(node, name, allKinds);
  const message =
    other && !kinds.includes(other.$type)
      ? `"${name}" is ${withArticle(kindNames[other.$type])}, ${wanted ? `but ${withArticle(wanted)} is needed here` : 'which cannot stand here'}.`
      : wanted
        ? `There is no ${wanted} called "${name}".`
        : `Nothing here is called "${name}".`;
  const isBareText = !wanted && !other && node.$container?.$type === 'PropertyAssignment';
  const advice = didYouMean(suggestion) || (isBareText ? ' If it is meant as text, put it in quotes.' : '');
  report('unresolved-name', message + advice, reference.$refNode, {
    name,
    kinds: lookup.kinds.flat(),
    suggestion,
  });
}

const withArticle = (noun: string): string => `${noun.startsWith('IO') ? 'an' : 'a'} ${noun}`;
