import type { Change, DefinitionKind } from '../../../../language/edit/change.ts';
import { familyOf, type Primitive } from '../../../../language/types/primitives.ts';
import type { Rule } from '../../../../language/value.ts';
import type { Action } from '../../../ground/actions/action.ts';
import { applyChange } from '../../../ground/document/apply-change.ts';
import { freeName } from '../../../ground/document/free-name.ts';
import { inEditor } from '../../../ground/screen/screen-store.ts';

const startingRules: Record<ReturnType<typeof familyOf>, Rule> = {
  text: { kind: 'length', min: 1 },
  number: { kind: 'range', min: 0 },
  boolean: { kind: 'expression', expression: 'value == true' },
  date: { kind: 'expression', expression: 'value >= date(2000, 1, 1)' },
};

export function startingRule(primitive: Primitive): Rule {
  return startingRules[familyOf(primitive)];
}

const adding = (kind: DefinitionKind, label: string, change: () => Change): Action => ({
  id: `definition.add.${kind}`,
  label,
  menu: 'Pipeline',
  section: 'definitions',
  enabled: inEditor,
  run: () => applyChange(change),
});

export const definitionActions: Action[] = [
  adding('valuetype', 'Add a type with rules (valuetype)', () => ({
    op: 'setValueType',
    name: freeName('NewType'),
    base: 'decimal',
    constraints: [],
  })),
  adding('constraint', 'Add a rule (constraint)', () => ({
    op: 'setConstraint',
    name: freeName('NewRule'),
    on: 'decimal',
    rule: startingRule('decimal'),
  })),
  adding('transform', 'Add a calculation (transform)', () => ({
    op: 'setTransform',
    name: freeName('NewCalculation'),
    inputs: [{ name: 'number', type: 'decimal' }],
    output: { name: 'result', type: 'decimal' },
    expression: 'number * 2',
  })),
];
