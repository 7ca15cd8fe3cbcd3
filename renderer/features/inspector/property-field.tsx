import { Ellipsis } from 'lucide-react';
import { createElement, useId, type ReactNode } from 'react';
import { hasKey } from '../../../language/value-parts.ts';
import type { Value } from '../../../language/value.ts';
import type { BlockView, PropertyView } from '../../../language/view/document-view.ts';
import { applyChange } from '../../ground/document/apply-change.ts';
import { useDocument } from '../../ground/document/document-store.ts';
import { blockNamed } from '../../ground/document/view-lookups.ts';
import { IconButton } from '../../ground/ui/button.tsx';
import { Menu, type MenuEntry } from '../../ground/ui/menu.tsx';
import { controlFor } from './controls/control-for.ts';
import type { ControlProps } from './controls/control.ts';
import { parameterNameFor } from './controls/parameter-control.tsx';
import { changeFromForm } from './form-change.ts';
import { Problems } from './problems.tsx';

export function PropertyField({
  graph,
  block,
  property,
}: {
  graph: string;
  block: BlockView;
  property: PropertyView;
}): ReactNode {
  const id = useId();
  const target = { graph, block: block.name, property: property.name };
  const written = block.properties[property.name];
  const current = (): Value | undefined =>
    blockNamed(useDocument.getState().view, graph, block.name)?.properties[property.name] ?? property.default;
  const set: ControlProps['set'] = (next) =>
    changeFromForm(() => {
      const value = typeof next === 'function' ? next(current()) : next;
      return value === undefined
        ? { op: 'removeProperty', ...target }
        : { op: 'setProperty', ...target, value };
    });

  function entries(): MenuEntry[] {
    const remove = (): void => void applyChange({ op: 'removeProperty', ...target });
    if (hasKey(written, 'parameter')) return [{ label: 'Use a fixed value', run: remove }];
    const value = { parameter: parameterNameFor(block, property) };
    return [
      {
        label: 'Ask for it at each run',
        disabled: !property.primitive,
        run: () => void applyChange({ op: 'setProperty', ...target, value }),
      },
      {
        label: property.default === undefined ? 'Clear' : 'Back to the default',
        disabled: written === undefined,
        run: remove,
      },
    ];
  }

  const value = written ?? property.default;
  const control = createElement(controlFor(property, value), { id, graph, block, property, value, set });
  const inline = typeof value === 'boolean' && property.primitive === 'boolean';
  return (
    <div className="property" role="group" aria-label={`Setting ${property.name}`}>
      <div className="property-title">
        <label id={`${id}-label`} htmlFor={id}>
          {property.title}
        </label>
        <code className="soft grow one-line">
          {property.title.toLowerCase() === property.name.toLowerCase() ? '' : property.name}
        </code>
        {block.missing.includes(property.name) && <span className="pill">Needed</span>}
        {inline && control}
        <Menu entries={entries}>
          <IconButton icon={Ellipsis} label={`Options for ${property.title}`} look="quiet" small />
        </Menu>
      </div>
      {!inline && control}
      <Problems problems={block.problems.filter((problem) => problem.property === property.name)} />
      <small id={`${id}-help`} className="soft">
        {property.help}
      </small>
    </div>
  );
}
