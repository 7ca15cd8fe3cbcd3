import type { ReactNode } from 'react';
import type { BlockView, PropertyView } from '../../../language/view/document-view.ts';
import { applyChange } from '../../ground/document/apply-change.ts';
import { LinkButton } from '../../ground/ui/button.tsx';

interface StrayPropertiesProps {
  graph: string;
  block: BlockView;
  declared: PropertyView[] | undefined;
}

/** What the text sets and the form has no field for, so that it can be removed without the text. */
export function StrayProperties({ graph, block, declared }: StrayPropertiesProps): ReactNode {
  if (!declared) return null;
  return Object.keys(block.properties)
    .filter((property) => !declared.some(({ name }) => name === property))
    .map((property) => (
      <p key={property} className="row">
        <span className="grow soft">
          The text also sets <code>{property}</code>.
        </span>
        <LinkButton
          onClick={() => void applyChange({ op: 'removeProperty', graph, block: block.name, property })}
        >
          Remove it
        </LinkButton>
      </p>
    ));
}
