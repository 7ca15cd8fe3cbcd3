import { commentsIn, endsInLineComment } from '../../comments.ts';
import { deeper } from '../../print/style.ts';
import type { PipeView } from '../../view/document-view.ts';
import { ChangeRefused } from '../change.ts';
import { isSamePipe } from '../fit.ts';
import type { Body, Member } from './body.ts';
import {
  chainText,
  cut,
  inputIn,
  inputText,
  joined,
  loneName,
  plainGap,
  withComments,
  withInput,
  withName,
  withoutName,
} from './chain.ts';
import type { Chain, Piece } from './chain.ts';
import type { DraftText } from './draft-text.ts';
import { endsLine, lineNumberAt } from './lines.ts';

export interface Statement extends Member {
  chain: Chain;
}

/** How pipes are written here. While this graph has none, it follows the rest of the file. */
interface Habits {
  example?: Chain;
  belowBlocks?: boolean;
  /** A composite is valid only with all its pipes in one chain. */
  oneChain: boolean;
}

const isStatement = (member: Member): member is Statement => 'chain' in member;
const isPipeBlock = ({ chain }: Statement): boolean => chain.open !== '';
function pipesIn(chain: Chain): PipeView[] {
  return chain.names.slice(1).map((to, index) => {
    const input = inputIn(chain, index + 1);
    return { from: chain.names[index] ?? '', to, ...(input !== undefined && { input }) };
  });
}

/**
 * The pipes of one graph. It adds and removes them in the form that the graph already uses.
 * A pipe's `input` is always the one that is written.
 */
export class Wiring {
  private readonly draft: DraftText;
  private readonly body: Body;
  private readonly habits: Habits;
  private readonly firstInputOf: (block: string) => string | undefined;

  constructor(
    draft: DraftText,
    body: Body,
    habits: Habits,
    firstInputOf: (block: string) => string | undefined,
  ) {
    this.draft = draft;
    this.body = body;
    this.habits = habits;
    this.firstInputOf = firstInputOf;
  }

  get pipes(): PipeView[] {
    return this.statements.flatMap(({ chain }) => pipesIn(chain));
  }

  /** One that is written twice counts once. */
  pipesOutOf(name: string): PipeView[] {
    const all = this.pipes.filter((pipe) => pipe.from === name);
    return all.filter((pipe) => all.find((other) => isSamePipe(pipe, other)) === pipe);
  }

  private get statements(): Statement[] {
    return this.body.members.filter(isStatement);
  }

  add(pipe: PipeView): void {
    const { from, to } = pipe;
    const input = inputText(pipe.input);
    const all = this.statements.filter((statement) => !statement.broken);
    // The order of the pipes into one input is that of their rows, so a new one goes below the others.
    const rival = all.findLastIndex(({ chain }) =>
      pipesIn(chain).some((other) => this.sharesInput(other, pipe)),
    );
    const whole = all.slice(rival + 1);
    const chains = this.writesSinglePipes() ? [] : whole.filter((statement) => !isPipeBlock(statement));
    const left = chains.find(({ chain }) => chain.names.at(-1) === from);
    const right = chains.find(({ chain }) => chain.names[0] === to && chain.inputs[0] === '');
    const entered = right ? withInput(right.chain, 0, input) : loneName(to, input);
    if (left && right && this.merge(left, right, entered)) return;
    if (left && right && this.habits.oneChain) {
      this.rewrite(left, [joined(left.chain, entered)]);
      return this.body.remove(right, 'none');
    }
    if (left) return this.rewrite(left, [joined(left.chain, loneName(to, input), this.gapToNextLine(left))]);
    if (right) return this.rewrite(right, [joined(loneName(from), entered)]);
    const anchor = whole.findLast(({ chain }) => chain.names.includes(from));
    const next = anchor ? undefined : whole.find(({ chain }) => chain.names[0] === to);
    if (next && !this.touchesPrevious(next))
      return this.rewrite(next, [this.newChain(from, to, input, next), next.chain]);
    this.addStatement(from, to, input, anchor ?? all[rival] ?? all.at(-1));
  }

  endsChain(name: string): boolean {
    const isEnd = (statement: Statement): boolean => statement.chain.names.at(-1) === name;
    return (
      this.writesSinglePipes() ||
      this.statements.some((statement) => isPipeBlock(statement) || isEnd(statement))
    );
  }

  remove(pipe: PipeView): void {
    const { statement, index } = this.find(pipe);
    this.body.sparingNextNote(statement, () => this.rewrite(statement, cut(statement.chain, index)));
  }

  /** Leads a pipe through `name`, which it enters by `input`. */
  insert(pipe: PipeView, name: string, input?: string): void {
    const { statement, index } = this.find(pipe);
    const { chain } = statement;
    if (!isPipeBlock(statement) && !this.writesSinglePipes()) {
      return this.rewrite(statement, [withName(chain, index, name, inputText(input))]);
    }
    this.rewrite(statement, [
      { ...chain, names: [pipe.from, name], inputs: chain.inputs.with(1, inputText(input)) },
    ]);
    this.addStatement(name, pipe.to, chain.inputs[1] ?? '', statement);
  }

  /** Moves the ends of a pipe. It stays where it is written if no other pipe shares a moved end. */
  move(pipe: PipeView, moved: PipeView): void {
    const { statement, index } = this.find(pipe);
    const { chain } = statement;
    const { from, to } = moved;
    const names = chain.names.toSpliced(index, 2, from, to);
    const changed = withInput({ ...chain, names }, index + 1, inputText(moved.input));
    const keepsEnd = to === pipe.to || index === names.length - 2;
    if (keepsEnd && (from === pipe.from || index === 0)) return this.rewrite(statement, [changed]);
    if (this.sharesInput(pipe, moved) && this.hasRival(pipe))
      return this.giveSource({ statement, index }, from);
    this.remove(pipe);
    this.add(moved);
  }

  /** Two pipes that follow each other into one input change places. It must be the draft's last step. */
  exchange(first: PipeView, second: PipeView): void {
    const [upper, lower] = [this.find(first), this.find(second)];
    const { statements } = this;
    const swapped = statements
      .with(statements.indexOf(upper.statement), lower.statement)
      .with(statements.indexOf(lower.statement), upper.statement);
    const others = (all: Statement[]): string =>
      JSON.stringify(
        all
          .flatMap(({ chain }) => pipesIn(chain))
          .filter((pipe) => this.hasRival(pipe) && !this.sharesInput(pipe, first))
          .sort((a, b) => a.to.localeCompare(b.to)),
      );
    // Whole statements move, unless that would change the order at another block.
    if (others(swapped) === others(statements) && this.body.swap(upper.statement, lower.statement)) return;
    this.giveSource(lower, first.from);
    this.giveSource(upper, second.from);
  }

  /** Cut off from the pipe before it, a pipe keeps its place among those into its input. */
  private giveSource({ statement, index }: { statement: Statement; index: number }, from: string): void {
    const { chain } = statement;
    const starts = { ...chain, names: chain.names.with(0, from) };
    this.rewrite(statement, index === 0 ? [starts] : cut(withName(chain, index, from), index));
  }

  /** Replaces a pipe into a block and one out of it by one. */
  private bypass(into: PipeView, outOf: PipeView): void {
    const [incoming, outgoing] = [this.find(into), this.find(outOf)];
    const { chain } = outgoing.statement;
    if (incoming.statement === outgoing.statement && incoming.index + 1 === outgoing.index) {
      return this.rewrite(outgoing.statement, [withoutName(chain, outgoing.index)]);
    }
    const { statements } = this;
    const isNext = statements[statements.indexOf(incoming.statement) + 1] === outgoing.statement;
    const first = incoming.statement.chain;
    if (chain.names.length === 2 && first.names.length === 2 && (isNext || !this.hasRival(outOf))) {
      const rest = cut({ ...chain, inputs: chain.inputs.with(1, '') }, 0);
      this.body.sparingNextNote(outgoing.statement, () => this.rewrite(outgoing.statement, rest));
      const bare = withInput({ ...first, names: [into.from, outOf.to] }, 1, '');
      return this.rewrite(incoming.statement, [
        { ...bare, inputs: bare.inputs.with(1, chain.inputs[1] ?? '') },
      ]);
    }
    this.remove(into);
    this.move(outOf, { ...outOf, from: into.from });
  }

  /** Puts `name` behind a block, ahead of all that followed it. */
  splice(after: string, name: string, input?: string): void {
    const outgoing = this.pipes.filter((pipe) => pipe.from === after);
    const inChain = outgoing.find((pipe) => this.find(pipe).index > 0) ?? outgoing[0];
    if (inChain === undefined) return this.add({ from: after, to: name, input });
    this.insert(inChain, name, input);
    for (const pipe of outgoing) if (!isSamePipe(pipe, inChain)) this.move(pipe, { ...pipe, from: name });
  }

  /** Takes `name` out of the pipes. The source of `feeding` takes over those in `joined`, which leave `name`. */
  withdraw(name: string, feeding: PipeView | undefined, joined: PipeView[]): void {
    if (feeding && joined[0]) {
      const inChain = joined.find((pipe) => this.find(pipe).index > 0) ?? joined[0];
      for (const pipe of joined) if (pipe !== inChain) this.move(pipe, { ...pipe, from: feeding.from });
      this.bypass(feeding, inChain);
    }
    for (const pipe of this.pipes) if (pipe.from === name || pipe.to === name) this.remove(pipe);
  }

  /** Puts a block of another type in the place of `name`. What entered that one enters this by `input`. */
  replace(name: string, by: string, input?: string): void {
    for (const statement of this.statements.filter(({ chain }) => chain.names.includes(name))) {
      let { chain } = statement;
      for (const [index, other] of chain.names.entries()) {
        if (other !== name) continue;
        chain = { ...chain, names: chain.names.with(index, by) };
        if (index > 0) chain = withInput(chain, index, inputText(input));
      }
      this.rewrite(statement, [chain]);
    }
  }

  private sharesInput(one: PipeView, other: PipeView): boolean {
    if (one.to !== other.to) return false;
    const first = this.firstInputOf(one.to);
    return (one.input ?? first) === (other.input ?? first);
  }

  private hasRival(pipe: PipeView): boolean {
    return this.pipes.some((other) => other.from !== pipe.from && this.sharesInput(other, pipe));
  }

  private find(pipe: PipeView): { statement: Statement; index: number } {
    for (const statement of this.statements) {
      const { chain } = statement;
      const index = chain.names.findIndex(
        (name, at) =>
          name === pipe.from && chain.names[at + 1] === pipe.to && inputIn(chain, at + 1) === pipe.input,
      );
      if (index < 0) continue;
      if (!statement.broken) return { statement, index };
      const line = lineNumberAt(this.draft.text, statement.span.from);
      throw new ChangeRefused(`The pipe on line ${line} is not finished. Mend it in the text first.`);
    }
    throw new ChangeRefused(`There is no pipe from ${pipe.from} to ${pipe.to}${inputText(pipe.input)}.`);
  }

  /** A pipe that is put in at such a place would leave a space behind when it is removed. */
  private touchesPrevious(statement: Statement): boolean {
    return statement !== this.body.members[0] && /\S/.test(this.draft.text.charAt(statement.span.from - 1));
  }

  /** Whether the author writes `A -> B; B -> C;` where a chain would do. */
  private writesSinglePipes(): boolean {
    if (this.habits.oneChain) return false;
    const all = this.statements.map(({ chain }) => chain.names);
    const targets = new Set(all.map((names) => names[1]));
    return all.every((names) => names.length === 2) && all.some((names) => targets.has(names[0]));
  }

  private addStatement(from: string, to: string, input: string, anchor: Statement | undefined): void {
    const chain = this.newChain(from, to, input, anchor);
    const kindsAbove = [...(this.habits.belowBlocks ? ['Block'] : []), 'PropertyDefinition', 'BlockTypePort'];
    Object.assign(this.body.insert('Pipe', chainText(chain), anchor ?? this.body.last(...kindsAbove)), {
      chain,
    });
  }

  /** One pipe in the shape of its neighbour. */
  private newChain(from: string, to: string, input: string, neighbour: Statement | undefined): Chain {
    const example = neighbour?.chain ?? this.habits.example;
    const chain = {
      ...loneName(from),
      names: [from, to],
      inputs: ['', input],
      gaps: [plainGap(example?.gaps[0])],
    };
    if (example?.open) {
      const plain = commentsIn(chainText({ ...example, trail: '' })).length === 0;
      const { open, gaps, close } = plain
        ? example
        : { open: 'pipe { from: ', gaps: ['; to: '], close: '; }' };
      Object.assign(chain, { open, gaps, close });
    }
    if (this.draft.style.oneLine) chain.gaps = chain.gaps.map((gap) => gap.replace(/\s+/g, ' '));
    return chain;
  }

  /** Makes one chain of two, but only if cutting it would give them back exactly. */
  private merge(left: Statement, right: Statement, entered: Chain): boolean {
    const span = { from: left.span.from, to: right.span.to };
    if (this.body.members[this.body.members.indexOf(left) + 1] !== right) return false;
    const index = left.chain.gaps.length;
    const between = commentsIn(this.draft.text, left.span.to, right.span.from).map(({ text }) => text);
    const chain = withComments(joined(left.chain, entered), index, between);
    if (this.layOut(left, cut(chain, index)).text !== this.draft.slice(span)) return false;
    this.body.members.splice(this.body.members.indexOf(right), 1);
    left.span = this.draft.track(span);
    this.rewrite(left, [chain]);
    return true;
  }

  private gapToNextLine(statement: Statement): string | undefined {
    const { indent, inline } = this.body.placeOf(statement);
    const { style } = this.draft;
    return inline ? undefined : `${style.lineEnd}${deeper(indent, style)}-> `;
  }

  /** The first chain among the pieces stays the same statement; others become new ones. */
  private rewrite(statement: Statement, pieces: Piece[]): void {
    if (pieces.length === 0) return this.body.remove(statement, 'none');
    const { from, to } = statement.span;
    const { text, starts } = this.layOut(statement, pieces);
    const needsBreak = endsInLineComment(text) && !endsLine(this.draft.text, to);
    this.draft.replace({ from, to }, needsBreak ? text + this.draft.style.lineEnd : text);
    const statements = pieces.flatMap((chain, index) => {
      if (typeof chain === 'string') return [];
      const start = from + (starts[index] ?? 0);
      return {
        kind: 'Pipe',
        chain,
        span: this.draft.track({ from: start, to: start + chainText(chain).length }),
      };
    });
    if (statements[0]) statements[0] = Object.assign(statement, statements[0]);
    this.body.members.splice(this.body.members.indexOf(statement), 1, ...statements);
  }

  private layOut(statement: Statement, pieces: Piece[]): { text: string; starts: number[] } {
    const { indent, inline } = this.body.placeOf(statement);
    const starts: number[] = [];
    let text = '';
    for (const piece of pieces) {
      if (text) text += inline && !endsInLineComment(text) ? ' ' : this.draft.style.lineEnd + indent;
      starts.push(text.length);
      text += typeof piece === 'string' ? piece : chainText(piece);
    }
    return { text, starts };
  }
}
