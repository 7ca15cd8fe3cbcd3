import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ActionId } from '../../ground/actions/action-id.ts';
import { menuEntries } from '../../ground/actions/action.ts';
import { useDocument } from '../../ground/document/document-store.ts';
import { selectDefinition, useSelection } from '../../ground/document/selection-store.ts';
import { BlockIcon } from '../../ground/ui/block-icon.tsx';
import { IconButton } from '../../ground/ui/button.tsx';
import { Menu } from '../../ground/ui/menu.tsx';

const KINDS = { valuetype: 'value type', constraint: 'rule', transform: 'transform' };
const ADDING: ActionId[] = [
  'definition.add.valuetype',
  'definition.add.constraint',
  'definition.add.transform',
];

/** The file's own transforms, value types and rules, behind its composites (`children`). */
export function FileDefinitions({
  title,
  search,
  children,
}: {
  title: string;
  search: string;
  children: ReactNode;
}): ReactNode {
  const definitions = useDocument(({ view }) => view?.definitions);
  const selected = useSelection((state) => state.definition);
  const wanted = search.trim().toLowerCase();
  const own = (definitions ?? []).filter(
    ({ origin, name, kind }) =>
      origin === 'file' && `${name} ${KINDS[kind]} ${kind}`.toLowerCase().includes(wanted),
  );
  if (wanted !== '' && own.length === 0) return null;
  return (
    <div role="group" aria-label={title}>
      <div className="row palette-heading">
        <h2 className="heading grow">{title}</h2>
        <Menu entries={() => menuEntries(ADDING)}>
          <IconButton icon={Plus} label="Add a definition" look="quiet" small />
        </Menu>
      </div>
      {children}
      {own.map((definition, index) => {
        const { kind, name, graph, note } = definition;
        return (
          <button
            key={index}
            type="button"
            className="palette-entry"
            title={[graph && `In ${graph}.`, note].filter(Boolean).join(' ') || undefined}
            aria-current={selected?.kind === kind && selected.name === name && selected.graph === graph}
            onClick={() => selectDefinition(definition)}
          >
            <BlockIcon type="definition" />
            <span className="one-line">
              {name} <span className="soft">· {KINDS[kind]}</span>
            </span>
          </button>
        );
      })}
      {own.length === 0 && !children && (
        <p className="soft">Your own value types, rules and calculations show here.</p>
      )}
    </div>
  );
}
