import { GrammarUtils, type AstNode } from 'langium';
import { trailingComments } from '../../comments.ts';
import * as ast from '../../generated/ast.ts';
import { blocksOf, graphsOf, type Graph } from '../../model/graph.ts';
import { inputsOf } from '../../model/inputs.ts';
import type { Model } from '../../parse.ts';
import { isWhole, spanOf } from '../../tokens.ts';
import type { Span } from '../../view/document-view.ts';
import { ChangeRefused, type PlannedChange } from '../change.ts';
import { Body, type Member } from '../text/body.ts';
import type { Chain } from '../text/chain.ts';
import { DraftText } from '../text/draft-text.ts';
import { GraphBody } from '../text/graph-body.ts';
import { lineNumberAt } from '../text/lines.ts';
import { Wiring, type Statement } from '../text/wiring.ts';

export type Container =
  ast.JayveeFile | Graph | ast.PropertyBody | ast.TransformDefinition | ast.ValueTypeDefinition;
type PipeStatement = ast.PipeChain | ast.LegacyPipe;

/** A change in the making. The model stays that of the first text, and the draft tracks what has moved. */
export class Draft extends DraftText {
  readonly model: Model;
  readonly added: PlannedChange['added'] = [];
  readonly notices: string[] = [];
  /** The blocks that this change has added, with their types. */
  readonly newBlocks = new Map<string, ast.BlockTypeDefinition | undefined>();
  /** The names that this change has given out. */
  readonly claimedNames = new Set<string>();
  readonly removed = new Set<AstNode>();
  private readonly bodies = new Map<Container, Body>();
  private readonly members = new Map<AstNode, Member>();

  constructor(model: Model) {
    super(model.text);
    this.model = model;
  }

  /** Replaces a span that was taken from the model. */
  replaceOriginal(span: Span, insert: string): void {
    this.replace(this.trackOriginal(span), insert);
  }

  /** Refuses the change if it would have to edit a statement whose end is missing. */
  requireWhole(statement: AstNode): void {
    if (isWhole(statement)) return;
    const what = 'name' in statement && typeof statement.name === 'string' ? statement.name : 'The statement';
    const line = lineNumberAt(this.model.text, spanOf(statement).from);
    throw new ChangeRefused(`${what} on line ${line} is not finished. Mend it in the text first.`);
  }

  bodyOf(container: Container): Body {
    const body = this.bodies.get(container) ?? this.readBody(container);
    this.bodies.set(container, body);
    return body;
  }

  memberOf(statement: AstNode): Member {
    this.bodyOf(statement.$container as Container);
    return this.members.get(statement) as Member;
  }

  remove(statement: AstNode, own: 'note' | 'trailing' | 'none'): void {
    this.requireWhole(statement);
    this.removed.add(statement);
    this.bodyOf(statement.$container as Container).remove(this.memberOf(statement), own);
  }

  wiringOf(graph: Graph): Wiring {
    const example = graphsOf(this.model.ast)
      .filter((other) => other.$type === graph.$type)
      .flatMap((other) => statementsOf(other).find(isPipeStatement) ?? [])
      .find(isWhole);
    const lastBlock = example && blocksOf(example.$container).at(-1);
    const habits = {
      example: example && readChain(this.model.text, example),
      belowBlocks: example && lastBlock && spanOf(lastBlock).from < spanOf(example).from,
      oneChain: graph.$type !== 'Pipeline',
    };
    return new Wiring(this, this.bodyOf(graph), habits, (block) => this.firstInputOf(graph, block));
  }

  /** The input that a pipe enters if it names none. */
  firstInputOf(graph: Graph, block: string): string | undefined {
    const type = this.newBlocks.get(block) ?? blocksOf(graph).find(({ name }) => name === block)?.type?.ref;
    return type && inputsOf(type)[0]?.name;
  }

  private readBody(container: Container): Body {
    const members = statementsOf(container).map((statement) => {
      const member = this.readMember(statement);
      this.members.set(statement, member);
      return member;
    });
    if (container.$type === 'JayveeFile') return new Body(this, members);
    const { from, to } = spanOf(container);
    // A pipeline that lacks its closing brace still has room between its statements.
    if (container.$type === 'PropertyBody') this.requireWhole(container.$container);
    else if (members.length === 0) this.requireWhole(container);
    const opening = GrammarUtils.findNodeForKeyword(container.$cstNode, '{');
    const braces = this.trackOriginal({ from: opening?.offset ?? from, to });
    return new (container.$type === 'Pipeline' ? GraphBody : Body)(this, members, braces);
  }

  private readMember(statement: AstNode): Member | Statement {
    const { from, to } = spanOf(statement);
    const broken = !isWhole(statement);
    if (!isPipeStatement(statement))
      return { kind: statement.$type, span: this.trackOriginal({ from, to }), broken };
    const chain = readChain(this.model.text, statement);
    return { kind: 'Pipe', span: this.trackOriginal({ from, to: to + chain.trail.length }), broken, chain };
  }
}

function statementsOf(container: Container): AstNode[] {
  if (container.$type === 'PropertyBody') return container.properties;
  if (container.$type !== 'TransformDefinition') return container.elements;
  return [...container.ports, ...container.assignments].sort((a, b) => spanOf(a).from - spanOf(b).from);
}

function isPipeStatement(node: AstNode): node is PipeStatement {
  return ast.isPipeChain(node) || ast.isLegacyPipe(node);
}

function readChain(text: string, statement: PipeStatement): Chain {
  const { from, to } = spanOf(statement);
  const ends = statement.$type === 'PipeChain' ? statement.ends : [statement.from, statement.to];
  const named = ends.filter((end) => end?.target);
  const spans = named.map(spanOf);
  const names = named.map(({ target }) => target.$refText);
  return {
    open: text.slice(from, spans[0]?.from ?? to),
    names,
    inputs: spans.map((span, index) => text.slice(span.from + names[index]!.length, span.to)),
    gaps: spans.slice(1).map((span, index) => text.slice(spans[index]?.to, span.from)),
    close: text.slice(spans.at(-1)?.to ?? to, to),
    trail: trailingComments(text, to),
  };
}
