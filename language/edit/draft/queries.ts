// A SQLQuery calls each table by the name of the block that feeds it, so its text follows those names.
import type * as ast from '../../generated/ast.ts';
import { rawQuotes, rawText } from '../../grammar/quoting.ts';
import { builtinNameOf } from '../../model/block-type.ts';
import { blocksOf, graphsOf, pipesInto } from '../../model/graph.ts';
import { stringLiteral, type Quote } from '../../print/literals.ts';
import { spanOfFeature } from '../../tokens.ts';
import type { Change, TextEdit } from '../change.ts';
import { applyEdits } from '../text/text-edits.ts';
import type { Draft } from './draft.ts';
import { findAssignment } from './properties.ts';
import { renamedTables } from './table-references.ts';

const isQuery = (block: ast.Block): boolean => builtinNameOf(block) === 'SQLQuery';
const feedersOf = (block: ast.Block): string[] => pipesInto(block).map(({ from }) => from.target?.$refText);

/** Follows the tables of a file's queries through the changes of one draft. */
export class QueryTables {
  private readonly draft: Draft;
  /** For each query, the block that fed it at first, and the one that has taken its place by now. */
  private readonly tables: Map<ast.Block, Map<string, string>>;

  constructor(draft: Draft) {
    this.draft = draft;
    const queries = graphsOf(draft.model.ast).flatMap((graph) => blocksOf(graph).filter(isQuery));
    this.tables = new Map(
      queries.map((query) => [query, new Map(feedersOf(query).map((name) => [name, name]))]),
    );
  }

  /** After each change. A block that comes as another goes has taken over its pipe. */
  follow(change: Change): void {
    for (const [query, names] of this.tables) {
      if (!('graph' in change) || change.graph !== query.$container.name) continue;
      const now =
        change.op === 'renameBlock'
          ? [...names.values()].map((name) => (name === change.block ? change.to : name))
          : this.draft
              .wiringOf(query.$container)
              .pipes.flatMap(({ from, to }) => (to === query.name ? from : []));
      const gone = [...names].filter(([, name]) => !now.includes(name));
      const come = now.filter((name) => ![...names.values()].includes(name));
      for (const [index, [first]] of gone.entries())
        if (come.length === gone.length) names.set(first, come[index]!);
        else names.delete(first);
    }
  }

  rewrite(): void {
    const { draft } = this;
    for (const [query, names] of this.tables)
      if (!draft.removed.has(query))
        for (const edit of queryEdits(draft, query, names)) draft.replaceOriginal(edit, edit.insert);
  }
}

/** The edits of the block's own source that give its tables these names. What cannot be changed gets a notice. */
export function queryEdits(
  { notices }: Pick<Draft, 'notices'>,
  block: ast.Block,
  names: ReadonlyMap<string, string>,
  shownAs = block.name,
): TextEdit[] {
  const value = isQuery(block) ? findAssignment(block, 'query')?.value : undefined;
  const changed = feedersOf(block).filter((old) => (names.get(old) ?? old) !== old);
  if (!value || changed.length === 0) return [];
  const tell = (old: string): unknown =>
    notices.push(
      `The query of ${shownAs} could not be changed safely. Its table ${old} is now called ${names.get(old)}.`,
    );
  if (value.$type !== 'TextLiteral') {
    changed.forEach(tell);
    return [];
  }
  const { edits, unsafe } = renamedTables(value.value, new Map(changed.map((old) => [old, names.get(old)!])));
  unsafe.forEach(tell);
  return edits.length === 0 ? [] : inLiteral(value, edits);
}

/** Takes edits of a text to its literal, so that quotes, escapes and line ends stay as they are written. */
function inLiteral(literal: ast.TextLiteral, edits: TextEdit[]): TextEdit[] {
  const span = spanOfFeature(literal, 'value');
  const source = literal.$cstNode!.root.fullText.slice(span.from, span.to);
  const quote = source.startsWith(rawQuotes) ? rawQuotes : source[0]!;
  const characters = source.slice(quote.length).matchAll(quote === rawQuotes ? /\r\n|[^]/g : /\\?[^]/g);
  const offsets = Array.from(characters, ({ index }) => span.from + quote.length + index);
  const fits = edits.every(({ insert }) => !insert.includes(quote));
  if (fits && offsets.length === literal.value.length + quote.length)
    return edits.map(({ from, to, insert }) => ({ from: offsets[from]!, to: offsets[to]!, insert }));
  const text = applyEdits(literal.value, edits);
  const tall = /\n/.test(source) ? rawText(text) : undefined;
  return [{ ...span, insert: tall ?? stringLiteral(text, source[0] as Quote) }];
}
