import type { ReactNode } from 'react';
import { hasKey, isNamedList } from '../../../../language/value-parts.ts';
import type { Value } from '../../../../language/value.ts';
import type { Control, PropertyView } from '../../../../language/view/document-view.ts';
import { KeyPairsControl } from '../join/key-pairs-control.tsx';
import { QueryControl } from '../sql/query-control.tsx';
import { CellsControl, CellsListControl } from './cells-control.tsx';
import { ChoiceControl, NameControl, ReferenceControl } from './choice-controls.tsx';
import { ColumnsControl } from './columns-control.tsx';
import type { ControlProps } from './control.ts';
import { DateFormatsControl } from './date-formats-control.tsx';
import { FileControl } from './file-control.tsx';
import { FormulaControl } from './formula-control.tsx';
import { InputColumnsControl } from './input-columns-control.tsx';
import { NumberListControl, TextListControl } from './list-controls.tsx';
import { NamedColumnsControl, NamedFormulasControl, NamedTextsControl } from './named-list-controls.tsx';
import { ParameterControl, PasswordControl } from './parameter-control.tsx';
import { PatternControl } from './pattern-control.tsx';
import { BooleanControl, ExpressionControl, NumberControl, TextControl } from './plain-controls.tsx';
import { isSortOrder, SortControl } from './sort-control.tsx';
import { NamedTotalsControl, TotalControl } from './total-controls.tsx';

type Component = (props: ControlProps) => ReactNode;
type Fits = (value: Value) => boolean;

const isText: Fits = (value) => typeof value === 'string';
const isNumber: Fits = (value) => typeof value === 'number';
const tagged =
  (key: string): Fits =>
  (value) =>
    hasKey(value, key);
const listOf =
  (fits: Fits): Fits =>
  (value) =>
    Array.isArray(value) && value.every(fits);

const namedListOf =
  (fits: Fits): Fits =>
  (value) =>
    isNamedList(value) && value.entries.every((entry) => fits(entry.value));
const isTextOrAsked: Fits = (value) => isText(value) || hasKey(value, 'parameter');

const byTag: Record<Control, [Component, Fits]> = {
  'open-file': [FileControl, isText],
  'save-file': [FileControl, isText],
  url: [TextControl, isText],
  password: [PasswordControl, isText],
  'input-columns': [InputColumnsControl, listOf(isText)],
  'input-column': [NameControl, isText],
  'input-column-pairs': [KeyPairsControl, namedListOf(isText)],
  sql: [QueryControl, isText],
  'date-formats': [DateFormatsControl, listOf(isText)],
  'sheet-name': [NameControl, isText],
  'archive-entry': [NameControl, isText],
};

const byType: Record<string, [Component, Fits]> = {
  text: [TextControl, isText],
  integer: [NumberControl, isNumber],
  decimal: [NumberControl, isNumber],
  boolean: [BooleanControl, (value) => typeof value === 'boolean'],
  Formula: [FormulaControl, tagged('formula')],
  'Formula<boolean>': [FormulaControl, tagged('formula')],
  'NamedList<Formula>': [NamedFormulasControl, namedListOf(tagged('formula'))],
  Summary: [TotalControl, tagged('formula')],
  'NamedList<Summary>': [NamedTotalsControl, namedListOf(tagged('formula'))],
  Regex: [PatternControl, tagged('regex')],
  CellRange: [CellsControl, tagged('cells')],
  Transform: [ReferenceControl, tagged('reference')],
  Constraint: [ReferenceControl, tagged('reference')],
  ValuetypeDefinition: [ReferenceControl, tagged('reference')],
  'Collection<text>': [TextListControl, listOf(isText)],
  'Collection<integer>': [NumberListControl, listOf(isNumber)],
  'Collection<decimal>': [NumberListControl, listOf(isNumber)],
  'Collection<CellRange>': [CellsListControl, listOf(tagged('cells'))],
  'Collection<ValuetypeAssignment>': [ColumnsControl, listOf(tagged('column'))],
};

/** The control that fits the property, unless the text holds something that it could not show whole. */
export function controlFor(property: PropertyView, value: Value | undefined): Component {
  if (hasKey(value, 'parameter')) return ParameterControl;
  if (property.name === 'columns' && hasKey(value, 'reference')) return ReferenceControl;
  const isOrder = property.type === 'NamedList<text>' && isSortOrder(property);
  if (isOrder && (value === undefined || namedListOf(isText)(value))) return SortControl;
  const [control, fits] = usualControl(property) ?? [];
  return control && fits && (value === undefined || fits(value)) ? control : ExpressionControl;
}

function usualControl({ type, primitive, control, choices }: PropertyView): [Component, Fits] | undefined {
  // In a named list, the tags speak of the halves of its pairs.
  if (type === 'NamedList<text>' && control !== 'input-column-pairs')
    return [control === 'input-column' ? NamedColumnsControl : NamedTextsControl, namedListOf(isTextOrAsked)];
  if (choices) return [ChoiceControl, isText];
  return control ? byTag[control] : byType[primitive ?? type];
}
