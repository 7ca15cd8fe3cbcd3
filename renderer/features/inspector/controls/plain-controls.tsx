import type { ReactNode } from 'react';
import { numberLiteral, stringLiteral } from '../../../../language/print/literals.ts';
import type { Value } from '../../../../language/value.ts';
import { CommitField } from '../../../ground/ui/commit-field.tsx';
import { labelling, tellIfRefused, type ControlProps } from './control.ts';
import { commitNumber } from './typed-number.ts';

export function TextControl({ id, property, value, set }: ControlProps): ReactNode {
  const isUrl = property.control === 'url';
  return (
    <CommitField
      {...labelling(id)}
      live
      wraps={isUrl}
      placeholder={isUrl ? 'https://' : undefined}
      value={typeof value === 'string' ? value : ''}
      onCommit={(text) => set(text === '' && property.required ? undefined : isUrl ? text.trim() : text)}
    />
  );
}

export function NumberControl({ id, property, value, set }: ControlProps): ReactNode {
  // The language's way of saying "no limit".
  const open = typeof value !== 'number' || Math.abs(value) === Number.MAX_SAFE_INTEGER;
  return (
    <CommitField
      {...labelling(id)}
      inputMode="decimal"
      placeholder={open && !property.required ? 'No limit' : undefined}
      value={open ? '' : String(value)}
      onCommit={(text) => commitNumber(text, property.primitive === 'integer', set)}
    />
  );
}

export function BooleanControl({ id, value, set }: ControlProps): ReactNode {
  if (value === undefined) {
    return (
      <select
        {...labelling(id)}
        className="field"
        value=""
        onChange={(event) => tellIfRefused(set(event.target.value === 'Yes'))}
      >
        <option value="" disabled>
          Choose…
        </option>
        <option>Yes</option>
        <option>No</option>
      </select>
    );
  }
  return (
    <input
      {...labelling(id)}
      type="checkbox"
      checked={value === true}
      onChange={() => tellIfRefused(set((now) => !now))}
    />
  );
}

function sourceOf(value: Value): string {
  if (typeof value === 'string') return stringLiteral(value);
  if (typeof value === 'number') return numberLiteral(value);
  if (typeof value === 'boolean') return String(value);
  if (Array.isArray(value)) return `[${value.map(sourceOf).join(', ')}]`;
  if ('entries' in value)
    return `{ ${value.entries.map((entry) => `${stringLiteral(entry.name)}: ${sourceOf(entry.value)}`).join(', ')} }`;
  if ('parameter' in value) return `requires ${value.parameter}`;
  if ('column' in value) return `${stringLiteral(value.column)} oftype ${value.type}`;
  return 'regex' in value ? `/${value.regex}/` : Object.values(value).join('');
}

/** For what no other control can show: the value as the language writes it. */
export function ExpressionControl({ id, value, set }: ControlProps): ReactNode {
  return (
    <CommitField
      {...labelling(id)}
      wraps
      className="code"
      value={value === undefined ? '' : sourceOf(value)}
      onCommit={(expression) => set(expression.trim() ? { expression } : undefined)}
    />
  );
}
