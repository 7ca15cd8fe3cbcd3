import type { ReactNode } from 'react';
import type { BlockTypeView } from '../../../language/view/document-view.ts';
import { BlockIcon } from '../../ground/ui/block-icon.tsx';
import { CommitField, type Commit } from '../../ground/ui/commit-field.tsx';

interface FormHeaderProps {
  icon: BlockTypeView | 'definition' | undefined;
  name: string;
  /** The friendly word, with the language's own beside it. */
  kind: string;
  rename: Commit | undefined;
}

export function FormHeader({ icon, name, kind, rename }: FormHeaderProps): ReactNode {
  return (
    <div className="form-header">
      <BlockIcon type={icon} size={28} />
      <div className="grow">
        {rename ? (
          <CommitField
            className="form-name"
            aria-label="Name"
            title="Click to rename"
            value={name}
            onCommit={(to) => rename(to.trim())}
          />
        ) : (
          <b className="form-name">{name}</b>
        )}
        <small className="soft">{kind}</small>
      </div>
    </div>
  );
}
