import { RadioGroup } from 'radix-ui';
import type { ReactNode } from 'react';

interface SwitchProps<T extends string> {
  label: string;
  value: T;
  options: readonly { value: T; label: string }[];
  onChange: (value: T) => void;
}

/** One of a few choices, side by side. */
export function Switch<T extends string>({ label, value, options, onChange }: SwitchProps<T>): ReactNode {
  return (
    <RadioGroup.Root
      className="switch"
      aria-label={label}
      value={value}
      onValueChange={(to) => onChange(to as T)}
    >
      {options.map((option) => (
        <RadioGroup.Item key={option.value} value={option.value}>
          {option.label}
        </RadioGroup.Item>
      ))}
    </RadioGroup.Root>
  );
}
