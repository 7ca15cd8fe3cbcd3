import { AstUtils } from 'langium';
import { trailingComments } from '../../comments.ts';
import * as ast from '../../generated/ast.ts';
import { canonicalName, declaredProperties } from '../../model/block-type.ts';
import { typeOf } from '../../model/value-type.ts';
import type { Layout } from '../../print/layout.ts';
import { printExpression } from '../../print/print-expression.ts';
import { deeper } from '../../print/style.ts';
import { spanOf, spanOfValue, spanOver } from '../../tokens.ts';
import { primitiveOf } from '../../types/type.ts';
import { ChangeRefused, type ChangeOf, type TextEdit } from '../change.ts';
import type { Draft } from './draft.ts';
import { endsLine, indentAt, lineEnd } from '../text/lines.ts';
import { refuseUnknown } from './lookups.ts';
import { checkName, firstFree } from './names.ts';
import { findAssignment, spellingOf } from './properties.ts';

/** The properties of a new composite: how it declares them, sets them inside, and gets them from its block. */
export class Exposure {
  readonly declarations: Layout[] = [];
  readonly assignments: Layout[] = [];
  private readonly names = new Set<string>();
  private readonly passedOn = new Map<ast.PropertyDefinition, string>();
  private readonly edits = new Map<ast.Block, TextEdit[]>();
  private readonly draft: Draft;
  private readonly blocks: ast.Block[];
  private readonly nameOfType: (type: ast.ValueTypeDefinition) => string;

  constructor(draft: Draft, blocks: ast.Block[], nameOfType: Exposure['nameOfType']) {
    this.draft = draft;
    this.blocks = blocks;
    this.nameOfType = nameOfType;
  }

  /** Whether the name is taken inside the composite. */
  has(name: string): boolean {
    return this.names.has(name) || this.blocks.some((block) => block.name === name);
  }

  editsIn(block: ast.Block): TextEdit[] {
    return this.edits.get(block) ?? [];
  }

  expose({ block: blockName, property: wanted, as }: ChangeOf<'group'>['expose'][number]): void {
    const block = this.blocks.find(({ name }) => name === blockName);
    const type = block?.type.ref;
    if (!type) throw new ChangeRefused(`${blockName} is not among the blocks to group.`);
    const declared = declaredProperties(type);
    const property =
      declared.get(canonicalName(type, wanted)) ??
      refuseUnknown(`${type.name} has no property`, wanted, declared.keys());
    const { model } = this.draft;
    if (as !== undefined && this.has(checkName(as, model.syntax)))
      throw new ChangeRefused(`The name ${as} is given twice.`);
    const assignment = findAssignment(block, wanted);
    const value = assignment && spanOfValue(assignment);
    const name = this.addProperty(property, as ?? wanted.replace('enoding', 'encoding'), !assignment);
    if (value) this.assignments.push(`${name}: ${model.text.slice(value.from, value.to)};`);
    const edit = value
      ? { ...value, insert: name }
      : this.newAssignment(block, `${spellingOf(type, wanted, model.syntax)}: ${name};`);
    if (this.editsIn(block).some(({ from, to }) => from === edit.from && to > from)) {
      throw new ChangeRefused(`${wanted} of ${blockName} is listed twice.`);
    }
    this.edits.set(block, [...this.editsIn(block), edit]);
  }

  /** Hands a property of the composite around the blocks on to the new one. */
  passOn(mention: ast.NameReference, property: ast.PropertyDefinition): TextEdit {
    const transform = AstUtils.getContainerOfType(mention, ast.isTransformDefinition);
    if (transform)
      throw new ChangeRefused(
        `${transform.name} reads the property ${property.name}, so it cannot leave this composite.`,
      );
    const name = this.passedOn.get(property) ?? this.addProperty(property, property.name, false);
    if (!this.passedOn.has(property)) this.assignments.push(`${name}: ${property.name};`);
    this.passedOn.set(property, name);
    return { ...spanOver(mention.target.$refNode), insert: name };
  }

  private addProperty(property: ast.PropertyDefinition, wish: string, keepsDefault: boolean): string {
    const type = property.type.target.ref;
    if (!type || !primitiveOf(typeOf(property.type))) {
      throw new ChangeRefused(
        `${property.name} cannot be offered: a composite's properties are texts, numbers, dates, or true or false.`,
      );
    }
    const name = firstFree(wish, this.draft.model.syntax, (other) => this.has(other));
    const fallback = keepsDefault && property.default ? `: ${printExpression(property.default)}` : '';
    this.names.add(name);
    this.declarations.push(`property ${name} oftype ${this.nameOfType(type)}${fallback};`);
    return name;
  }

  /** At the top of the body, where no comment can be in the way. */
  private newAssignment(block: ast.Block, source: string): TextEdit {
    const { text } = this.draft.model;
    const { style } = this.draft;
    const inside = spanOf(block.body).from + 1;
    const end = inside + trailingComments(text, inside).length;
    if (!endsLine(text, end))
      return { from: inside, to: inside, insert: ` ${source}${text[inside] === ' ' ? '' : ' '}` };
    const at = lineEnd(text, end);
    return { from: at, to: at, insert: style.lineEnd + deeper(indentAt(text, inside), style) + source };
  }
}
