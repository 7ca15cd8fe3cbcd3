import type { ReactNode } from 'react';
import { useShallow } from 'zustand/shallow';
import type { DefinitionView } from '../../../../language/view/document-view.ts';
import { applyChange } from '../../../ground/document/apply-change.ts';
import { useDocument } from '../../../ground/document/document-store.ts';
import { selectBlocks, selectDefinition } from '../../../ground/document/selection-store.ts';
import { Button, LinkButton } from '../../../ground/ui/button.tsx';
import { changeFromForm } from '../form-change.ts';
import { FormHeader } from '../form-header.tsx';
import { Problems } from '../problems.tsx';
import { ConstraintFields } from './constraint-fields.tsx';
import { TransformFields } from './transform-fields.tsx';
import { ValueTypeFields } from './value-type-fields.tsx';

const kinds = {
  transform: {
    title: 'Calculation · transform',
    help: 'Works out one value from others. “Calculate a column” does it for each row.',
  },
  valuetype: {
    title: 'Type · valuetype',
    help: 'A type with rules of your own. Give it to a column, and rows that break a rule are set aside.',
  },
  constraint: {
    title: 'Rule · constraint',
    help: 'What a value must be like. It takes effect through a type that has it.',
  },
};

export function DefinitionForm({ definition }: { definition: DefinitionView }): ReactNode {
  const { kind, name, graph, origin, note } = definition;
  const problems = useDocument(
    useShallow(({ view }) => view?.problems.filter((problem) => problem.definition === name) ?? []),
  );
  const editable = origin === 'file';
  return (
    <>
      <FormHeader
        icon="definition"
        name={name}
        kind={kinds[kind].title}
        rename={
          editable ? (to) => changeFromForm({ op: 'renameDefinition', kind, name, graph, to }) : undefined
        }
      />
      <p className={note ? 'note' : 'soft'}>{note || kinds[kind].help}</p>
      {!editable && (
        <p className="callout plain">
          This is {origin === 'import' ? 'part of another file' : 'ready-made'}, and cannot be changed here.
        </p>
      )}
      <Problems problems={problems} />
      <fieldset disabled={!editable} className="form-fields">
        {definition.kind === 'transform' && <TransformFields transform={definition} />}
        {definition.kind === 'valuetype' && <ValueTypeFields type={definition} />}
        {definition.kind === 'constraint' && <ConstraintFields constraint={definition} />}
      </fieldset>
      <Uses uses={definition.usedBy} />
      {editable && (
        <Button look="danger" onClick={() => void applyChange({ op: 'removeDefinition', kind, name, graph })}>
          Delete {name}
        </Button>
      )}
    </>
  );
}

function Uses({ uses }: { uses: DefinitionView['usedBy'] }): ReactNode {
  function goTo({ kind, name, graph }: DefinitionView['usedBy'][number]): void {
    if (kind === 'block') return selectBlocks([name], 'elsewhere', graph);
    const user = useDocument
      .getState()
      .view?.definitions.find((found) => found.name === name && found.graph === graph);
    if (user) selectDefinition(user);
  }
  return (
    <div>
      <h2 className="heading">Used by</h2>
      {uses.length === 0 && <p className="soft">Nothing yet.</p>}
      <ul>
        {uses.map((use, index) => (
          <li key={index}>
            <LinkButton onClick={() => goTo(use)}>{use.name}</LinkButton>{' '}
            {use.graph && <span className="soft">in {use.graph}</span>}
          </li>
        ))}
      </ul>
    </div>
  );
}
