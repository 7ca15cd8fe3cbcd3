import {
  AstUtils,
  ValueConverter,
  type AstNode,
  type AstReflection,
  type Linker,
  type GenericAstNode,
  type GrammarAST,
  type LangiumCoreServices,
  type Mutable,
  type CstNode,
} from 'langium';
import { jayveeLexer, type Token } from './lexer.ts';
import { optionAt, repeatsAt } from './lookahead.ts';
import { precedence } from './precedence.ts';
import { nameOfColumn, rawQuotes, valueOfRawText } from './quoting.ts';
import { brokenStatement, Recovery } from './recovery.ts';
import { mayStartStatement, statementsIn } from './statements.ts';
import {
  ruleOf,
  type Action,
  type Choice,
  type NonTerminal,
  type Repetition,
  type Production,
  type Terminal,
} from './productions.ts';
import { TreeBuilder } from './tree-builder.ts';

/** One rule while it is being read. */
interface Frame {
  rule: string;
  node: AstNode | undefined;
  /** In an expression, only operators of a lower level continue it. */
  level: number;
  opening?: Token | undefined;
}

/** Follows the grammar through the tokens of one text, and builds Langium's AST and CST. */
export class GrammarInterpreter {
  readonly recovery: Recovery;
  private readonly linker: Linker;
  private readonly reflection: AstReflection;
  private readonly tokens: Token[];
  private readonly comments: Token[];
  private readonly tree = new TreeBuilder();
  private index = 0;
  private commentIndex = 0;
  private statementStart = 0;
  /** The rules whose lists of statements are open, from the outside in. */
  private lists: string[] = [];

  constructor(services: LangiumCoreServices, tokens: Token[], comments: Token[]) {
    this.linker = services.references.Linker;
    this.reflection = services.shared.AstReflection;
    this.tokens = tokens;
    this.comments = comments;
    this.recovery = new Recovery(tokens, comments);
  }

  read(text: string, entry: GrammarAST.ParserRule): AstNode {
    const { body, type } = ruleOf(entry);
    const frame: Frame = { rule: entry.name, node: { $type: type! }, level: Infinity };
    this.tree.buildRootNode(text);
    this.follow(body, frame);
    this.addComments(Infinity);
    const root = this.own(this.finish(frame.node)!);
    AstUtils.linkContentToContainer(root, { deep: true });
    return root;
  }

  private follow(production: Production, frame: Frame): void {
    while (production.kind === 'choice') production = this.choose(production, frame);
    switch (production.kind) {
      case 'token':
        return this.consume(production, frame);
      case 'call':
        return this.call(production, frame);
      case 'action':
        return this.act(production, frame);
      case 'sequence':
        for (let index = 0; index < production.parts.length; index++)
          this.follow(production.parts[index]!, frame);
        return;
      case 'repeat':
        if (production.once)
          return repeatsAt(production, this.tokens, this.index)
            ? this.follow(production.body, frame)
            : undefined;
        if (frame.rule in statementsIn) return this.statements(production, frame);
        while (
          frame.rule === 'Expression'
            ? this.levelAt(this.index) < frame.level
            : repeatsAt(production, this.tokens, this.index)
        )
          this.follow(production.body, frame);
    }
  }

  private choose(choice: Choice, { rule }: Frame): Production {
    const { index, recovery } = this;
    const option = optionAt(choice, this.tokens, index);
    if (rule === 'Operand' && this.tokens[index]?.image === '{') {
      // With a mistake in it, the place tells better than the first name what the braces are meant to be.
      const isPropertyValue = this.lists.at(-1) === 'PropertyBody' && index === this.statementStart + 2;
      const meant = this.lists.at(-1) === 'TransformDefinition' ? 'RowLiteral' : 'NamedList';
      if (!option || isPropertyValue)
        return choice.options.find((one) => one.kind === 'call' && one.rule.name === meant)!;
    }
    if (option) return option;
    if (index === this.statementStart) recovery.stray(index, this.lists.at(-1)!);
    return recovery.fail(index, rule === 'PropertyValue' ? 'Operand' : rule);
  }

  private levelAt(index: number): number {
    return precedence.get(this.tokens[index]?.tokenType.name ?? '') ?? Infinity;
  }

  private call({ rule, element, assignment }: NonTerminal, caller: Frame): void {
    const { body, type } = ruleOf(rule);
    const frame: Frame = {
      rule: rule.name,
      node: type === undefined ? undefined : { $type: type },
      level: Infinity,
    };
    if (rule.fragment) return this.follow(body, { ...frame, node: caller.node });
    if (caller.rule === 'Expression' && assignment) {
      const operator = this.tokens[this.index - 1]!.image;
      frame.level =
        precedence.get(operator === 'with' ? 'replace' : operator === 'else' ? 'if' : operator) ?? Infinity;
    }
    if (frame.rule === 'Operand') this.recovery.guardName(this.index, frame.rule);
    const start = this.index;
    this.tree.buildCompositeNode(element);
    try {
      this.follow(body, frame);
    } finally {
      // What was read of a broken statement stays in the AST.
      const node = this.finish(frame.node);
      if (node && this.index > start) {
        if (caller.rule === 'TransformAssignment') turnEmptyBracesIntoRow(node);
        if (assignment) assign(caller.node!, assignment, this.own(node));
        else caller.node = node;
      }
    }
  }

  private act({ type, element }: Action, frame: Frame): void {
    const node: AstNode = { $type: type };
    if (element.feature) {
      const left = this.finish(frame.node)!;
      this.tree.removeNode(left.$cstNode!);
      this.tree.appendChild(this.tree.buildCompositeNode(element), left.$cstNode!);
      (node as GenericAstNode)[element.feature] = this.own(left);
    }
    frame.node = node;
  }

  private finish(node: AstNode | undefined): AstNode | undefined {
    const isNew = node && !node.$cstNode;
    this.tree.construct((node ?? {}) as AstNode & { $cstNode: CstNode });
    if (isNew) AstUtils.assignMandatoryProperties(this.reflection, node);
    return node;
  }

  private own(node: AstNode): AstNode {
    (node.$cstNode as Mutable<CstNode>).astNode = node;
    return node;
  }

  private consume({ name, element, assignment }: Terminal, frame: Frame): void {
    const { index, recovery } = this;
    const token = this.tokens[index]!;
    if (name === '{') frame.opening = token?.image === '{' ? token : this.tokens[index - 1];
    if (token?.tokenType.name !== name) {
      if (recovery.mend(index, frame.rule, name, frame.opening) === 'assume') return;
      token.tokenType = jayveeLexer.definition[name]!;
    } else if (token.fault) recovery.acceptFaulty(index);
    else if (assignment?.feature === 'input') recovery.guardInputName(index);
    else if (name === 'ID' && frame.rule !== 'Operand') recovery.guardName(index, frame.rule);

    this.addComments(token.startOffset);
    const leaf = this.tree.buildLeafNode(token, element);
    this.index++;
    if (!assignment) return;
    const node = frame.node!;
    const value =
      element.$type === 'CrossReference'
        ? this.linker.buildReference(node, assignment.feature, leaf, token.image)
        : valueOf(token);
    assign(node, assignment, value);
  }

  private addComments(before: number): void {
    const first = this.commentIndex;
    while ((this.comments[this.commentIndex]?.startOffset ?? before) < before) this.commentIndex++;
    if (this.commentIndex > first) this.tree.addHiddenNodes(this.comments.slice(first, this.commentIndex));
  }

  private statements({ body: production }: Repetition, frame: Frame): void {
    const { recovery, lists: outerLists } = this;
    const list = frame.rule;
    this.lists = [...outerLists, list];
    while (!recovery.endsList(this.index, list, outerLists)) {
      const start = (this.statementStart = this.index);
      try {
        if (!mayStartStatement(this.tokens, start, list)) recovery.stray(start, list);
        this.follow(production, frame);
      } catch (error) {
        if (error !== brokenStatement) throw error;
        this.index = recovery.resume(start, this.index, list);
      }
    }
    this.lists = outerLists;
  }
}

function turnEmptyBracesIntoRow(node: AstNode): void {
  const properties = node as GenericAstNode;
  if (node.$type !== 'NamedList' || (properties.entries as unknown[]).length > 0) return;
  delete properties.entries;
  Object.assign(node, { $type: 'RowLiteral', fields: [] });
}

function valueOf({ image, tokenType }: Token): string | number {
  if (tokenType.name === 'NUMBER') return Number(image);
  if (tokenType.name === 'COLUMN') return nameOfColumn(image);
  if (tokenType.name !== 'STRING') return image;
  if (image.startsWith(rawQuotes)) return valueOfRawText(image);
  return image.includes('\\') ? ValueConverter.convertString(image) : image.slice(1, -1);
}

function assign(node: AstNode, { feature, operator }: GrammarAST.Assignment, value: unknown): void {
  const properties = node as GenericAstNode;
  if (operator === '+=') ((properties[feature] ??= []) as unknown[]).push(value);
  else properties[feature] = operator === '?=' ? true : value;
}
