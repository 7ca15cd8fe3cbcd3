import { AstUtils } from 'langium';
import { commentsIn } from '../comments.ts';
import * as ast from '../generated/ast.ts';
import { reservedIn } from '../grammar/words.ts';
import { definitionOfProperty } from '../model/block-type.ts';
import { render } from '../print/layout.ts';
import { layoutOfChain } from '../print/print.ts';
import { isNamed, kindNames, namesIn, type Named } from '../scope/names.ts';
import { isWhole, spanOf, spanOfFeature, spanOfValue } from '../tokens.ts';
import { ChangeRefused } from './change.ts';
import type { Draft } from './draft/draft.ts';
import { inputText } from './text/chain.ts';
import { indentAt } from './text/lines.ts';
import { firstFree, nameFrom } from './draft/names.ts';
import { renameEverywhere } from './draft/references.ts';

/** Brings a `legacy` file up to `v0.6`. */
export function upgradeSyntax(draft: Draft): void {
  if (draft.model.syntax === 'next')
    throw new ChangeRefused('This file is in a newer syntax than v0.6 already.');
  const nodes = AstUtils.streamAst(draft.model.ast).toArray();
  const named = nodes.filter(isNamed).filter(({ name }) => name !== undefined);
  const renamed = renameClashes(draft, named);
  for (const assignment of nodes.filter(ast.isPropertyAssignment).filter(isWhole))
    respell(draft, assignment, renamed);
  for (const pipeline of nodes.filter(ast.isPipeline)) {
    for (const run of runsOfPipes(draft.model.text, pipeline)) writeChain(draft, run, renamed);
  }
}

/** `v0.6` reserves more words, and allows no name for two elements of one scope. */
function renameClashes(draft: Draft, elements: Named[]): Map<Named, string> {
  const taken = new Set(elements.map((element) => element.name));
  const renamed = new Map<Named, string>();
  for (const element of elements) {
    const namesakes = namesIn(element.$container)?.get(element.name) ?? [];
    // What the canvas shows keeps its name.
    const keeper =
      namesakes.find((other) => other.$type === 'Block' || other.$type === 'Pipeline') ?? namesakes[0];
    const isPort = element.$type === 'BlockTypePort' && keeper?.$type === 'BlockTypePort';
    if (!reservedIn['v0.6'].has(element.name) && (isPort || keeper?.$type === element.$type)) continue;
    const name = firstFree(element.name + nameFrom(kindNames[element.$type], ''), 'v0.6', (other) =>
      taken.has(other),
    );
    taken.add(name);
    renamed.set(element, name);
    renameEverywhere(draft, element, name);
  }
  return renamed;
}

function respell(draft: Draft, assignment: ast.PropertyAssignment, renamed: Map<Named, string>): void {
  const property = definitionOfProperty(assignment);
  const name = property && (renamed.get(property) ?? property.name);
  if (name === undefined || name === assignment.name) return;
  if (assignment.name === 'inputColumn') {
    const span = draft.trackOriginal(spanOfValue(assignment));
    draft.replace(span, `[${draft.slice(span)}]`);
  }
  draft.replaceOriginal(spanOfFeature(assignment, 'name'), name);
}

/** Pipes that follow each other, in the text and in the graph, become one chain unless a comment divides them. */
function runsOfPipes(text: string, pipeline: ast.Pipeline): ast.LegacyPipe[][] {
  const runs: ast.LegacyPipe[][] = [];
  for (const pipe of pipeline.elements.filter(ast.isLegacyPipe).filter(isWhole)) {
    const last = runs.at(-1)?.at(-1);
    const goesOn = last?.to.target.$refText === pipe.from.target.$refText && pipe.from.input === undefined;
    const isNext = last && /^\s*pipe[^/]*$/.test(text.slice(spanOf(last).to, spanOf(pipe).to));
    if (goesOn && isNext && last.$containerIndex === (pipe.$containerIndex ?? 0) - 1) runs.at(-1)?.push(pipe);
    else runs.push([pipe]);
  }
  return runs;
}

function writeChain(draft: Draft, run: ast.LegacyPipe[], renamed: Map<Named, string>): void {
  const { text } = draft.model;
  const [first, last] = [run[0], run.at(-1)] as [ast.LegacyPipe, ast.LegacyPipe];
  const span = { from: spanOf(first).from, to: spanOf(last).to };
  const names = [first.from, ...run.map((pipe) => pipe.to)].map(
    ({ target, input }) => ((target.ref && renamed.get(target.ref)) ?? target.$refText) + inputText(input),
  );
  const indent = indentAt(text, span.from);
  const comments = commentsIn(text, span.from, span.to).map(
    (comment) => comment.text + draft.style.lineEnd + indent,
  );
  const chain = render(layoutOfChain(names), draft.style, { indent, inline: draft.style.oneLine });
  draft.replaceOriginal(span, comments.join('') + chain);
}
