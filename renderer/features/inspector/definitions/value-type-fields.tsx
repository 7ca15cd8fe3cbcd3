import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Change } from '../../../../language/edit/change.ts';
import type { ValueTypeView } from '../../../../language/view/document-view.ts';
import { definitionsIn, typeTitle } from '../../../ground/document/definitions-in.ts';
import { useDocument } from '../../../ground/document/document-store.ts';
import { freeName } from '../../../ground/document/free-name.ts';
import { selectDefinition } from '../../../ground/document/selection-store.ts';
import { Button, IconButton, LinkButton } from '../../../ground/ui/button.tsx';
import { Picker } from '../controls/choice-controls.tsx';
import { tellIfRefused } from '../controls/control.ts';
import { TypePicker } from '../controls/type-picker.tsx';
import { changeDefinition } from '../form-change.ts';
import { ConstraintRule, primitiveOf } from './constraint-fields.tsx';
import { startingRule } from './new-definitions.ts';

export function ValueTypeFields({ type }: { type: ValueTypeView }): ReactNode {
  const { name, graph, base, constraints, primitive = 'text' } = type;
  const known = definitionsIn(
    useDocument(({ view }) => view?.definitions),
    graph,
    'constraint',
  );
  if (base === undefined) return <RowFields type={type} />;
  const written = (now: ValueTypeView, rules = now.constraints): Change => ({
    op: 'setValueType',
    name,
    graph,
    base: now.base ?? base,
    constraints: rules,
  });
  const change = (how: (now: ValueTypeView) => Change): void => tellIfRefused(changeDefinition(type, how));
  const fitting = known.filter(({ name: rule, on, origin }) => {
    const wanted = primitiveOf(on, graph);
    return (
      origin !== 'library' &&
      !constraints.includes(rule) &&
      (wanted === primitive || (wanted === 'decimal' && primitive === 'integer'))
    );
  });
  function withNewRule(now: ValueTypeView): Change {
    const [rule, on] = [freeName(`${name}Rule`), now.primitive ?? 'text'];
    return {
      op: 'batch',
      changes: [
        { op: 'setConstraint', name: rule, graph, on, rule: startingRule(on) },
        written(now, [...now.constraints, rule]),
      ],
    };
  }
  return (
    <>
      <label className="labelled">
        Based on
        <TypePicker
          graph={graph}
          except={name}
          value={base}
          onPick={(to) => change((now) => written({ ...now, base: to }))}
        />
      </label>
      {constraints.map((rule, index) => {
        const constraint = known.find((found) => found.name === rule);
        return (
          <div
            key={`${index} ${rule}`}
            role="group"
            aria-label={`Rule ${rule}`}
            className="callout plain stack"
          >
            <div className="row">
              <span className="grow one-line">
                Rule{' '}
                <LinkButton disabled={!constraint} onClick={() => constraint && selectDefinition(constraint)}>
                  {rule}
                </LinkButton>
              </span>
              <IconButton
                icon={X}
                label={`Remove the rule ${rule}`}
                look="quiet"
                small
                onClick={() =>
                  change((now) =>
                    written(
                      now,
                      now.constraints.filter((other) => other !== rule),
                    ),
                  )
                }
              />
            </div>
            {constraint && (
              <fieldset disabled={constraint.origin !== 'file'}>
                <ConstraintRule constraint={constraint} />
              </fieldset>
            )}
          </div>
        );
      })}
      <Button onClick={() => change(withNewRule)}>Add a rule</Button>
      {fitting.length > 0 && (
        <label className="labelled">
          Or use a rule that exists
          <Picker
            names={fitting.map((rule) => rule.name)}
            value={undefined}
            onPick={(rule) => change((now) => written(now, [...now.constraints, rule]))}
          />
        </label>
      )}
    </>
  );
}

function RowFields({ type }: { type: ValueTypeView }): ReactNode {
  return (
    <div>
      <h2 className="heading">Describes a row with these columns</h2>
      <ul>
        {type.fields?.map((field, index) => (
          <li key={index}>
            {field.name} <span className="soft">{typeTitle(field.type)}</span>
          </li>
        ))}
      </ul>
    </div>
  );
}
