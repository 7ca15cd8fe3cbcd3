import type { Change } from '../../language/edit/change.ts';
import type { Action } from '../actions/action.ts';
import { freeName } from '../canvas/free-name.ts';
import { applyChange } from '../document/apply-change.ts';
import { useDocument } from '../document/document-store.ts';
import { inEditor } from '../shell/shell-store.ts';

/** A new definition is valid as it comes, and opens in the inspector to be made one's own. */
function adding(id: string, label: string, name: string, change: (name: string) => Change): Action {
  const taken = (): string[] => useDocument.getState().view?.definitions.map((other) => other.name) ?? [];
  return {
    id: `definition.add-${id}`,
    label,
    menu: 'Pipeline',
    section: 'definitions',
    enabled: inEditor,
    run: () => applyChange(() => change(freeName(name, taken()))),
  };
}

export const definitionActions: Action[] = [
  adding('valuetype', 'Add a value type', 'MyType', (name) => ({
    op: 'setValueType',
    name,
    base: 'text',
    constraints: [],
  })),
  adding('constraint', 'Add a rule (constraint)', 'MyRule', (name) => ({
    op: 'setConstraint',
    name,
    on: 'decimal',
    rule: { kind: 'range', min: 0, max: 100 },
  })),
  adding('transform', 'Add a calculation (transform)', 'MyCalculation', (name) => ({
    op: 'setTransform',
    name,
    inputs: [{ name: 'amount', type: 'decimal' }],
    output: { name: 'result', type: 'decimal' },
    expression: 'amount',
  })),
];
