import type { BlockTypeView } from './document-view.ts';

/** For help: `Sheet → Table`, or `Table, Table (lookup) → Table`. */
export function portsOf({ input, inputs, output }: BlockTypeView): string {
  const taken = inputs?.map(({ name, type, many }, index) => {
    const notes = [index > 0 && name, many && 'any number'].filter(Boolean).join(', ');
    return notes ? `${type} (${notes})` : type;
  });
  return `${taken?.join(', ') ?? input} → ${output}`;
}
