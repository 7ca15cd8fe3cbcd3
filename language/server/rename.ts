import { ChangeRefused, type TextEdit } from '../edit/change.ts';
import { checkName } from '../edit/draft/names.ts';
import { queryEdits } from '../edit/draft/queries.ts';
import { applyEdits } from '../edit/text/text-edits.ts';
import { isBlock, type Block } from '../generated/ast.ts';
import { blocksOf } from '../model/graph.ts';
import { parse, type Model } from '../parse.ts';
import { sourceOf } from '../sources/source.ts';
import type { Span } from '../view/document-view.ts';
import { mentionAt, mentionsIn, type Mention } from './mentions.ts';
import { referencesTo } from './references.ts';
import { renamableColumnAt, renameColumn, renameUsesOfField } from './rename-column.ts';
import type { Workspace } from './workspace.ts';

/** The name at the offset, if this file gives it. Otherwise the reason is thrown. */
export function renamableAt(model: Model, offset: number): Span & { text: string } {
  const column = renamableColumnAt(model, offset);
  return column ? { from: column.from, to: column.to, text: column.name } : ownMentionAt(model, offset);
}

function ownMentionAt(model: Model, offset: number): Mention {
  const mention = mentionAt(model.ast, offset);
  if (!mention)
    throw new ChangeRefused('Put the cursor on the name of a block, a column or a definition to rename it.');
  const { text, target } = mention;
  if (mentionsIn(model.ast).some((other) => other.declares && other.target === target && other.text === text))
    return mention;
  const { origin, path = '' } = sourceOf(target) ?? {};
  throw new ChangeRefused(
    origin === 'import'
      ? `${text} is defined in ${path.split(/[\\/]/).at(-1)}. Rename it there.`
      : `${text} is built in, so it cannot be renamed.`,
  );
}

/** What each name stands for, in terms that a renaming leaves alone: the number of its first mention. */
function meaningOf({ ast }: Model): string {
  const mentions = mentionsIn(ast);
  const firstMention = new Map(mentions.map(({ target }, index) => [target, index] as const).reverse());
  return mentions.map(({ target }) => firstMention.get(target)).join();
}

const clashesIn = ({ diagnostics }: Model): number =>
  diagnostics.filter(({ code }) => code === 'duplicate-name' || code === 'shared-name').length;

/** A renaming may mend a file: it can end a clash, or give a name that was unknown its meaning. */
function changesMeaning(before: Model, after: Model): boolean {
  if (clashesIn(after) !== clashesIn(before)) return clashesIn(after) > clashesIn(before);
  return (
    mentionsIn(after.ast).length <= mentionsIn(before.ast).length && meaningOf(after) !== meaningOf(before)
  );
}

/** The edits for each file, the model's own first. */
export async function rename(
  model: Model,
  offset: number,
  name: string,
  workspace: Workspace,
): Promise<{ model: Model; edits: TextEdit[] }[]> {
  const column = renamableColumnAt(model, offset);
  if (column) return [{ model, edits: await renameColumn(model, column, name) }];
  const { text, target } = ownMentionAt(model, offset);
  if (name === text) return [];
  checkName(name, model.syntax);
  const isOwn = sourceOf(target) === model.source;
  const files = (await referencesTo(target, model, workspace))
    // An alias of an import is this file's own business.
    .filter((file) => isOwn || file.model === model)
    .map((file) => ({
      model: file.model,
      edits: file.mentions
        .filter((mention) => mention.text === text)
        .map(({ from, to }) => ({ from, to, insert: name })),
    }))
    .filter(({ edits }) => edits.length > 0);

  const renamed = await parse(applyEdits(model.text, files[0]?.edits ?? []), model.options);
  if (changesMeaning(model, renamed))
    throw new ChangeRefused(`"${name}" already stands for something else here. Choose another name.`);
  const uses =
    target.$type === 'ValueTypeProperty'
      ? await renameUsesOfField(model, target, name)
      : isBlock(target)
        ? usesInQueries(target, name)
        : [];
  if (files[0]) files[0].edits = [...files[0].edits, ...uses].sort((a, b) => a.from - b.from);
  return files;
}

/** A query that cannot be changed safely stays, and fails with the names of the tables that it gets. */
function usesInQueries(renamed: Block, name: string): TextEdit[] {
  const names = new Map([[renamed.name, name]]);
  return blocksOf(renamed.$container).flatMap((block) => queryEdits({ notices: [] }, block, names));
}
