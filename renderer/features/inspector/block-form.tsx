import { useState, type ReactNode } from 'react';
import { familyOf } from '../../../language/types/primitives.ts';
import type { Value } from '../../../language/value.ts';
import type { BlockView, PropertyView } from '../../../language/view/document-view.ts';
import { ActionLinks } from '../../ground/actions/action-links.tsx';
import { useDocument } from '../../ground/document/document-store.ts';
import { blockTypeNamed } from '../../ground/document/view-lookups.ts';
import { LinkButton } from '../../ground/ui/button.tsx';
import { CommitField } from '../../ground/ui/commit-field.tsx';
import { BlockOutcome } from './block-outcome.tsx';
import { changeFromForm } from './form-change.ts';
import { FormHeader } from './form-header.tsx';
import { calculationOf, FormulaSection } from './formula-section.tsx';
import { Problems } from './problems.tsx';
import { PropertyField } from './property-field.tsx';
import { StrayProperties } from './stray-properties.tsx';
import { TableOrder } from './table-order.tsx';

interface BlockFormProps {
  graph: string;
  block: BlockView;
  editable: boolean;
}

/** Made from the block type's declaration, so a composite or an extension needs no form of its own. */
export function BlockForm({ graph, block, editable }: BlockFormProps): ReactNode {
  const type = useDocument(({ view }) => blockTypeNamed(view, block.type));
  const declared = type?.properties ?? [];
  const found = editable ? calculationOf(block) : undefined;
  // A block that turns into a list of formulas under the user's hands keeps its form, until they ask for the list.
  const [showsList, setShowsList] = useState(found?.isListed ?? true);
  if (found && !found.isListed && showsList) setShowsList(false);
  const calculation = showsList ? undefined : found;
  // Decided once, so that a field does not move away while the user is in it.
  const [setAtFirst] = useState(block.properties);
  const hasDates = block.outputColumns?.some(({ primitive }) => familyOf(primitive) === 'date');
  const isCalledFor = ({ name, control }: PropertyView): boolean =>
    name in setAtFirst || (control === 'date-formats' && !!hasDates);
  const folded = (property: PropertyView): boolean =>
    !!calculation || (property.advanced && !isCalledFor(property));
  const settingOf = (name: string): Value | undefined =>
    block.properties[name] ?? declared.find((property) => property.name === name)?.default;
  const applies = ({ name, notWith }: PropertyView): boolean =>
    !notWith ||
    settingOf(notWith.property) !== notWith.value ||
    block.problems.some(({ property }) => property === name);
  const field = (property: PropertyView): ReactNode => (
    <PropertyField key={property.name} graph={graph} block={block} property={property} />
  );
  const more = calculation?.isListed
    ? []
    : declared.filter(
        (property) =>
          applies(property) && folded(property) && !(calculation && property.name === 'outputColumn'),
      );
  const listsTables = declared.some(({ control }) => control === 'sql');
  const target = { graph, block: block.name };
  return (
    <>
      <FormHeader
        icon={type}
        name={block.name}
        kind={type && type.title !== type.name ? `${type.title} · ${type.name}` : block.type}
        rename={editable ? (to) => changeFromForm({ op: 'renameBlock', ...target, to }) : undefined}
      />
      {type?.help && <p className="soft">{type.help}</p>}
      <ActionLinks ids={['canvas.open', 'start.reread']} />
      {!editable && (
        <p className="callout plain">This block is part of a ready-made group, and cannot be changed here.</p>
      )}
      <Problems
        problems={block.problems.filter(
          ({ property }) => !declared.some((shown) => shown.name === property && !folded(shown)),
        )}
      />
      <fieldset disabled={!editable} className="form-fields">
        {!listsTables &&
          type?.inputs?.map(
            (input, index) =>
              input.many && (
                <TableOrder
                  key={input.name}
                  graph={graph}
                  block={block}
                  input={input}
                  isFirstInput={index === 0}
                />
              ),
          )}
        {calculation && <FormulaSection graph={graph} block={block} calculation={calculation} />}
        {calculation?.isListed && (
          <LinkButton onClick={() => setShowsList(true)}>Calculate more columns here</LinkButton>
        )}
        {declared.filter((property) => applies(property) && !folded(property)).map(field)}
        <StrayProperties graph={graph} block={block} declared={type?.properties} />
      </fieldset>
      <BlockOutcome
        block={block}
        toldBy={declared.flatMap(({ name, control }) =>
          control === 'sql' && typeof block.properties[name] === 'string' ? name : [],
        )}
      />
      {more.length > 0 && (
        <details>
          <summary>{calculation ? 'Use a calculation by name' : 'More settings'}</summary>
          <fieldset disabled={!editable} className="form-fields">
            {more.map(field)}
          </fieldset>
        </details>
      )}
      {editable ? (
        <label className="labelled">
          Note
          <CommitField
            wraps
            spellCheck
            placeholder="Why is this step here?"
            value={block.note}
            onCommit={(note) => changeFromForm({ op: 'setNote', ...target, note })}
          />
        </label>
      ) : (
        block.note && <p className="note">{block.note}</p>
      )}
    </>
  );
}
