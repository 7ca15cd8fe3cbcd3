import { parse, type Model } from '../parse.ts';
import { parseSource } from '../sources/parse-source.ts';
import { ChangeRefused, type Change, type PlannedChange } from './change.ts';
import { checkChange } from './check-change.ts';
import { dispatch, type SingleChange } from './dispatch.ts';
import { Draft } from './draft/draft.ts';
import { QueryTables } from './draft/queries.ts';
import { matchLineEndsInQuotes } from './draft/quoted-line-ends.ts';
import { lineNumberAt } from './text/lines.ts';
import { applyEdits, EditLog } from './text/text-edits.ts';

/** The model after a change. It rejects an impossible change with a `ChangeRefused` that gives the reason. */
export async function edit(model: Model, change: Change): Promise<Model> {
  const { edits } = await planChange(model, change);
  return edits.length === 0 ? model : parse(applyEdits(model.text, edits), model.options);
}

/** The text edits that make a change. They hold for this model's text only. */
export async function planChange(model: Model, unchecked: Change): Promise<PlannedChange> {
  if (model?.source === undefined)
    throw new TypeError('The first argument must be a model from parse() or edit().');
  const change = checkChange(unchecked);
  return change.op === 'batch'
    ? planBatch(model, change.changes.map(checkChange))
    : planOnOneDraft(model, [change]);
}

async function planOnOneDraft(model: Model, changes: SingleChange[]): Promise<PlannedChange> {
  if (model.source.parsed.refusal) throw new ChangeRefused(model.source.parsed.refusal.message);
  const draft = new Draft(model);
  const queries = new QueryTables(draft);
  for (const change of changes) {
    await dispatch(draft, change);
    queries.follow(change);
  }
  queries.rewrite();
  matchLineEndsInQuotes(draft);
  if (draft.text !== model.text) checkNoWorse(model, draft.text);
  const { edits, added, notices } = draft;
  return { edits, added, ...(notices.length > 0 && { notices }) };
}

async function planBatch(first: Model, changes: Change[]): Promise<PlannedChange> {
  const log = new EditLog(first.text);
  const added: PlannedChange['added'] = [];
  const notices: string[] = [];
  let model = first;
  let { text } = first;
  for (let index = 0; index < changes.length;) {
    if (text !== model.text) model = await parse(text, model.options);
    // Deleting a selection would otherwise cost one parse for each block.
    const removals: SingleChange[] = [];
    for (let next = changes[index]; next?.op === 'removeBlock'; next = changes[++index]) removals.push(next);
    const planned = await (removals.length > 0
      ? planOnOneDraft(model, removals)
      : planChange(model, changes[index++] as Change));
    for (const step of planned.edits.toReversed()) {
      log.add(text, step);
      text = applyEdits(text, [step]);
    }
    added.push(...planned.added);
    notices.push(...(planned.notices ?? []));
  }
  return { edits: log.edits, added, ...(notices.length > 0 && { notices }) };
}

/** Reads the result again, so that no change ever hands out a text with a new syntax error. */
function checkNoWorse({ text, source }: Model, result: string): void {
  const before = source.parsed;
  const after = parseSource(result, undefined, 'file').parsed;
  if (after.refusal) throw new ChangeRefused(`The change would go beyond a limit. ${after.refusal.message}`);
  if (before.problems.length === 0) {
    const [problem] = after.problems;
    if (!problem) return;
    // Not a refusal: the change was possible, and writing it wrongly is a fault of ours.
    throw new Error(`The change was not made, because it would have broken the text. ${problem.message}`);
  }
  // Next to a syntax error the tree may not show all of the text.
  const isSwallowed =
    after.tokens.length === before.tokens.length && result.startsWith(text.trimEnd()) && result !== text;
  if (after.problems.length <= before.problems.length && !isSwallowed) return;
  const line = lineNumberAt(text, before.problems[0]?.token.startOffset ?? 0);
  throw new ChangeRefused(`The mistake on line ${line} is in the way. Mend it in the text first.`);
}
