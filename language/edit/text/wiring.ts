import { commentsIn, endsInLineComment } from '../../comments.ts';
import { deeper } from '../../print/style.ts';
import type { PipeView } from '../../view/document-view.ts';
import { ChangeRefused } from '../change.ts';
import type { Body, Member } from './body.ts';
import { chainText, cut, joined, loneName, plainGap, withComments, withName, withoutName } from './chain.ts';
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

/** The pipes of one graph. It adds and removes them in the form that the graph already uses. */
export class Wiring {
  private readonly draft: DraftText;
  private readonly body: Body;
  private readonly habits: Habits;

  constructor(draft: DraftText, body: Body, habits: Habits) {
    this.draft = draft;
    this.body = body;
    this.habits = habits;
  }

  get pipes(): PipeView[] {
    return this.statements.flatMap(({ chain: { names } }) =>
      names.slice(1).map((to, index) => ({ from: names[index] ?? '', to })),
    );
  }

  private get statements(): Statement[] {
    return this.body.members.filter(isStatement);
  }

  add(from: string, to: string): void {
    const whole = this.statements.filter((statement) => !statement.broken);
    const chains = this.writesSinglePipes() ? [] : whole.filter((statement) => !isPipeBlock(statement));
    const left = chains.find(({ chain }) => chain.names.at(-1) === from);
    const right = chains.find(({ chain }) => chain.names[0] === to);
    if (left && right && this.merge(left, right)) return;
    if (left && right && this.habits.oneChain) {
      this.rewrite(left, [joined(left.chain, right.chain)]);
      return this.body.remove(right, 'none');
    }
    if (left) return this.rewrite(left, [joined(left.chain, loneName(to), this.gapToNextLine(left))]);
    if (right) return this.rewrite(right, [joined(loneName(from), right.chain)]);
    const anchor = whole.findLast(({ chain }) => chain.names.includes(from));
    const next = anchor ? undefined : whole.find(({ chain }) => chain.names[0] === to);
    if (next && !this.touchesPrevious(next))
      return this.rewrite(next, [this.newChain(from, to, next), next.chain]);
    this.addStatement(from, to, anchor ?? whole.at(-1));
  }

  endsChain(name: string): boolean {
    const isEnd = (statement: Statement): boolean => statement.chain.names.at(-1) === name;
    return (
      this.writesSinglePipes() ||
      this.statements.some((statement) => isPipeBlock(statement) || isEnd(statement))
    );
  }

  addChain(names: string[]): void {
    names.slice(1).forEach((to, index) => this.add(names[index] as string, to));
  }

  remove(from: string, to: string): void {
    const { statement, index } = this.find(from, to);
    this.body.sparingNextNote(statement, () => this.rewrite(statement, cut(statement.chain, index)));
  }

  /** Leads the pipe from `from` to `to` through `name`. */
  insert(from: string, name: string, to: string): void {
    const { statement, index } = this.find(from, to);
    const { chain } = statement;
    if (!isPipeBlock(statement) && !this.writesSinglePipes()) {
      return this.rewrite(statement, [withName(chain, index, name)]);
    }
    this.rewrite(statement, [{ ...chain, names: [from, name] }]);
    this.addStatement(name, to, statement);
  }

  /** Moves the ends of a pipe. It stays where it is written if no other pipe shares a moved end. */
  move(pipe: PipeView, { from, to }: PipeView): void {
    const { statement, index } = this.find(pipe.from, pipe.to);
    const { names } = statement.chain;
    if ((from === pipe.from || index === 0) && (to === pipe.to || index === names.length - 2)) {
      return this.rewrite(statement, [{ ...statement.chain, names: names.toSpliced(index, 2, from, to) }]);
    }
    this.remove(pipe.from, pipe.to);
    this.add(from, to);
  }

  /** Replaces the pipes from `from` to `name` and on to `to` by one. */
  private bypass(from: string, name: string, to: string): void {
    const incoming = this.find(from, name);
    const outgoing = this.find(name, to);
    const { chain } = outgoing.statement;
    if (incoming.statement === outgoing.statement && incoming.index + 1 === outgoing.index) {
      return this.rewrite(outgoing.statement, [withoutName(chain, outgoing.index)]);
    }
    if (chain.names.length === 2 && incoming.statement.chain.names.length === 2) {
      this.remove(name, to);
      return this.move({ from, to: name }, { from, to });
    }
    this.remove(from, name);
    this.move({ from: name, to }, { from, to });
  }

  /** Puts `name` behind a block, ahead of all that followed it. */
  splice(after: string, name: string): void {
    const followers = this.pipes.filter((pipe) => pipe.from === after).map((pipe) => pipe.to);
    const inChain = followers.find((to) => this.find(after, to).index > 0) ?? followers[0];
    if (inChain === undefined) return this.add(after, name);
    this.insert(after, name, inChain);
    for (const to of followers) if (to !== inChain) this.move({ from: after, to }, { from: name, to });
  }

  /** Takes `name` out of the pipes, and has the block before it feed those in `joined`. */
  withdraw(name: string, joined: string[]): void {
    const from = this.pipes.find((pipe) => pipe.to === name)?.from;
    if (from !== undefined && joined.length > 0) {
      const inChain = joined.find((to) => this.find(name, to).index > 0) ?? (joined[0] as string);
      for (const to of joined) if (to !== inChain) this.move({ from: name, to }, { from, to });
      this.bypass(from, name, inChain);
    }
    for (const pipe of this.pipes) {
      if (pipe.from === name || pipe.to === name) this.remove(pipe.from, pipe.to);
    }
  }

  rename(name: string, to: string): void {
    for (const statement of this.statements.filter(({ chain }) => chain.names.includes(name))) {
      const names = statement.chain.names.map((other) => (other === name ? to : other));
      this.rewrite(statement, [{ ...statement.chain, names }]);
    }
  }

  private find(from: string, to: string): { statement: Statement; index: number } {
    for (const statement of this.statements) {
      const { names } = statement.chain;
      const index = names.findIndex((name, at) => name === from && names[at + 1] === to);
      if (index < 0) continue;
      if (!statement.broken) return { statement, index };
      const line = lineNumberAt(this.draft.text, statement.span.from);
      throw new ChangeRefused(`The pipe on line ${line} is not finished. Mend it in the text first.`);
    }
    throw new ChangeRefused(`There is no pipe from ${from} to ${to}.`);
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

  private addStatement(from: string, to: string, anchor: Statement | undefined): void {
    const chain = this.newChain(from, to, anchor);
    const kindsAbove = [...(this.habits.belowBlocks ? ['Block'] : []), 'PropertyDefinition', 'BlockTypePort'];
    Object.assign(this.body.insert('Pipe', chainText(chain), anchor ?? this.body.last(...kindsAbove)), {
      chain,
    });
  }

  /** One pipe in the shape of its neighbour. */
  private newChain(from: string, to: string, neighbour: Statement | undefined): Chain {
    const example = neighbour?.chain ?? this.habits.example;
    const chain = { ...loneName(from), names: [from, to], gaps: [plainGap(example?.gaps[0])] };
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
  private merge(left: Statement, right: Statement): boolean {
    const span = { from: left.span.from, to: right.span.to };
    if (this.body.members[this.body.members.indexOf(left) + 1] !== right) return false;
    const index = left.chain.gaps.length;
    const between = commentsIn(this.draft.text, left.span.to, right.span.from).map(({ text }) => text);
    const chain = withComments(joined(left.chain, right.chain), index, between);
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
