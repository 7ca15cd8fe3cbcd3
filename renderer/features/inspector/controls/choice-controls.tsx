import { useState, type ComponentProps, type ReactNode } from 'react';
import { hasKey } from '../../../../language/value-parts.ts';
import { definitionsIn } from '../../../ground/document/definitions-in.ts';
import { useDocument } from '../../../ground/document/document-store.ts';
import { selectDefinition } from '../../../ground/document/selection-store.ts';
import { useIncomingNames } from '../../../ground/results/incoming.ts';
import { LinkButton } from '../../../ground/ui/button.tsx';
import { CommitField } from '../../../ground/ui/commit-field.tsx';
import { labelling, tellIfRefused, type ControlProps } from './control.ts';
import { TextControl } from './plain-controls.tsx';

interface PickerProps extends Omit<ComponentProps<'select'>, 'value' | 'onChange'> {
  names: string[];
  value: string | undefined;
  onPick: (name: string) => void;
}

/** Offers only what exists. A chosen name that no longer does is shown as such. */
export function Picker({ names, value, onPick, ...rest }: PickerProps): ReactNode {
  const position = value === undefined ? -1 : names.indexOf(value);
  return (
    <select
      className="field"
      {...rest}
      value={position}
      onChange={(event) => onPick(names[Number(event.target.value)]!)}
    >
      {position < 0 && (
        <option value={-1} disabled>
          {value === undefined ? 'Choose…' : `${value} (not found)`}
        </option>
      )}
      {names.map((name, index) => (
        <option key={index} value={index}>
          {name}
        </option>
      ))}
    </select>
  );
}

export function ChoiceControl({ id, property, value, set }: ControlProps): ReactNode {
  const choices = property.choices ?? [];
  const chosen = choices.find((choice) => choice.value === value);
  const [typing, setTyping] = useState(false);
  const other = !!property.openChoices && (typing || (value !== undefined && !chosen));
  const labels = choices.map(({ label }) => label);
  const text = typeof value === 'string' ? value : undefined;
  return (
    <>
      <Picker
        {...labelling(id)}
        names={property.openChoices ? [...labels, 'Other…'] : labels}
        value={other ? 'Other…' : (chosen?.label ?? text)}
        onPick={(label) => {
          const choice = choices[labels.indexOf(label)];
          setTyping(!choice);
          if (choice) tellIfRefused(set(choice.value));
        }}
      />
      {other && (
        <CommitField
          aria-label={`Other ${property.title.toLowerCase()}`}
          autoFocus={typing}
          value={text ?? ''}
          onCommit={set}
        />
      )}
    </>
  );
}

/** A column, sheet or archive entry of the data that arrives; free text until that is known. */
export function NameControl(props: ControlProps): ReactNode {
  const { id, graph, block, property, value, set } = props;
  const found = useIncomingNames(graph, block);
  if (found.length === 0) return <TextControl {...props} />;
  const plain = (name: string): string =>
    property.control === 'archive-entry' ? name.replace(/^\.?\//, '') : name;
  const chosen =
    typeof value === 'string' ? (found.find((name) => plain(name) === plain(value)) ?? value) : undefined;
  return (
    <Picker {...labelling(id)} names={found} value={chosen} onPick={(name) => tellIfRefused(set(name))} />
  );
}

export function ReferenceControl({ id, graph, property, value, set }: ControlProps): ReactNode {
  const kind =
    property.type === 'Transform' ? 'transform' : property.type === 'Constraint' ? 'constraint' : 'valuetype';
  const definitions = definitionsIn(
    useDocument(({ view }) => view?.definitions),
    graph,
    kind,
  ).filter((found) => found.kind !== 'valuetype' || found.fields);
  const name = hasKey(value, 'reference') ? value.reference : undefined;
  const chosen = definitions.find((definition) => definition.name === name);
  return (
    <div className="row">
      <Picker
        {...labelling(id)}
        names={definitions.map((definition) => definition.name)}
        value={name}
        onPick={(reference) => tellIfRefused(set({ reference }))}
      />
      {chosen && (
        <LinkButton aria-label={`Open ${chosen.name}`} onClick={() => selectDefinition(chosen)}>
          Open
        </LinkButton>
      )}
    </div>
  );
}
