import type { ComponentProps, ReactNode } from 'react';
import { isPrimitive, primitiveNames } from '../../../../language/types/primitives.ts';
import { definitionsIn, typeTitle } from '../../../ground/document/definitions-in.ts';
import { useDocument } from '../../../ground/document/document-store.ts';

interface TypePickerProps extends Omit<ComponentProps<'select'>, 'value' | 'onChange'> {
  graph: string | undefined;
  value: string;
  /** A type that cannot be chosen here. */
  except?: string;
  onPick: (type: string) => void;
}

export function TypePicker({ graph, value, except, onPick, ...rest }: TypePickerProps): ReactNode {
  const all = useDocument(({ view }) => view?.definitions);
  const types = definitionsIn(all, graph, 'valuetype').filter(
    ({ name, primitive }) => primitive && name !== except,
  );
  const groups = Map.groupBy(types, ({ origin }) => (origin === 'library' ? 'Ready-made' : 'Your own'));
  const known = isPrimitive(value) || types.some(({ name }) => name === value);
  return (
    <select
      className="field type-picker"
      {...rest}
      value={value}
      onChange={(event) => onPick(event.target.value)}
    >
      {!known && <option>{value}</option>}
      {primitiveNames.map((name) => (
        <option key={name} value={name}>
          {typeTitle(name)}
        </option>
      ))}
      {[...groups].map(([label, members]) => (
        <optgroup key={label} label={label}>
          {members.map(({ name }) => (
            <option key={name}>{name}</option>
          ))}
        </optgroup>
      ))}
    </select>
  );
}
