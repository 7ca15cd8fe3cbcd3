import type { ReactNode } from 'react';
import { useDocument } from '../../ground/document/document-store.ts';
import { definitionAt, onlyBlock, useSelection } from '../../ground/document/selection-store.ts';
import { blockNamed, graphNamed } from '../../ground/document/view-lookups.ts';
import { BlockForm } from './block-form.tsx';
import { DefinitionForm } from './definitions/definition-form.tsx';
import { GraphOverview } from './graph-overview.tsx';
import { SeveralBlocks } from './several-blocks.tsx';
import './inspector.css';

export function Inspector(): ReactNode {
  return (
    <div className="inspector">
      <Selected />
    </div>
  );
}

function Selected(): ReactNode {
  const graph = useSelection((selection) => selection.graph);
  const name = useSelection(onlyBlock);
  const count = useSelection(({ blocks }) => blocks.length);
  const key = useSelection((selection) => selection.definition);
  const documentId = useDocument(({ id }) => id);
  const block = useDocument(({ view }) => blockNamed(view, graph, name));
  const definition = useDocument(({ view }) => definitionAt(view, key));
  const editable = useDocument(({ view }) => graphNamed(view, graph)?.origin === 'file');
  if (definition)
    return (
      <DefinitionForm key={`${documentId} ${definition.kind} ${definition.name}`} definition={definition} />
    );
  if (block && graph)
    return (
      <BlockForm key={`${documentId} ${graph} ${name}`} graph={graph} block={block} editable={editable} />
    );
  return count > 1 ? (
    <SeveralBlocks count={count} />
  ) : (
    <GraphOverview key={`${documentId} ${graph}`} name={graph} />
  );
}
