import type { ReactNode } from 'react';
import { hasKey } from '../../../../language/value-parts.ts';
import type { BlockView, PropertyView } from '../../../../language/view/document-view.ts';
import { useDocument } from '../../../ground/document/document-store.ts';
import { LinkButton } from '../../../ground/ui/button.tsx';
import { CommitField } from '../../../ground/ui/commit-field.tsx';
import { labelling, tellIfRefused, type ControlProps } from './control.ts';

/** `PASSWORD`, or `STORE_PASSWORD` where that is taken. */
export function parameterNameFor(block: BlockView, property: Pick<PropertyView, 'name'>): string {
  // Capitals right before a digit would read as a cell.
  const shout = (name: string): string =>
    name
      .replaceAll(/\W+/g, '_')
      .replace(/^(?=\d)/, '_')
      .replaceAll(/([a-z])([A-Z])/g, '$1_$2')
      .replaceAll(/([a-z])(\d)/gi, '$1_$2')
      .toUpperCase();
  const taken = useDocument.getState().view?.parameters.some(({ name }) => name === shout(property.name));
  return shout(taken ? `${block.name}_${property.name}` : property.name);
}

export function ParameterControl({ id, value, set }: ControlProps): ReactNode {
  return (
    <div className="callout plain stack">
      <span>
        Asked for at each run, under this name <code className="soft">requires</code>
      </span>
      <CommitField
        {...labelling(id)}
        className="code"
        value={hasKey(value, 'parameter') ? value.parameter : ''}
        onCommit={(name) => set({ parameter: name.trim() })}
      />
    </div>
  );
}

export function PasswordControl({ id, block, property, value, set }: ControlProps): ReactNode {
  return (
    <>
      <CommitField
        {...labelling(id)}
        type="password"
        value={typeof value === 'string' ? value : ''}
        onCommit={set}
      />
      <p className="callout">
        A password typed here is saved in the file, for all to read.{' '}
        <LinkButton onClick={() => tellIfRefused(set({ parameter: parameterNameFor(block, property) }))}>
          Ask for it at each run instead
        </LinkButton>
      </p>
    </>
  );
}
