import type { ReactNode } from 'react';
import { familyOf, isPrimitive, type Primitive } from '../../../../language/types/primitives.ts';
import type { ConstraintView } from '../../../../language/view/document-view.ts';
import { definitionsIn } from '../../../ground/document/definitions-in.ts';
import { useDocument } from '../../../ground/document/document-store.ts';
import { tellIfRefused } from '../controls/control.ts';
import { TypePicker } from '../controls/type-picker.tsx';
import { changeDefinition } from '../form-change.ts';
import { startingRule } from './new-definitions.ts';
import { RuleEditor } from './rule-editor.tsx';

export function primitiveOf(type: string, graph: string | undefined): Primitive {
  if (isPrimitive(type)) return type;
  const types = definitionsIn(useDocument.getState().view?.definitions, graph, 'valuetype');
  return types.find(({ name }) => name === type)?.primitive ?? 'text';
}

export function ConstraintRule({ constraint }: { constraint: ConstraintView }): ReactNode {
  const { name, graph, on, rule } = constraint;
  return (
    <RuleEditor
      key={on}
      primitive={primitiveOf(on, graph)}
      rule={rule}
      onChange={(next) =>
        changeDefinition(constraint, (now) => ({ op: 'setConstraint', name, graph, on: now.on, rule: next }))
      }
    />
  );
}

export function ConstraintFields({ constraint }: { constraint: ConstraintView }): ReactNode {
  const { name, graph, on } = constraint;
  const family = (type: string): string => familyOf(primitiveOf(type, graph));
  function retype(to: string): void {
    tellIfRefused(
      changeDefinition(constraint, (now) => ({
        op: 'setConstraint',
        name,
        graph,
        on: to,
        rule: family(now.on) === family(to) ? now.rule : startingRule(primitiveOf(to, graph)),
      })),
    );
  }
  return (
    <>
      <label className="labelled">
        For values of the type
        <TypePicker graph={graph} value={on} onPick={retype} />
      </label>
      <ConstraintRule constraint={constraint} />
    </>
  );
}
