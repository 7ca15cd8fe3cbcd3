import type { ReactNode } from 'react';
import { useDocument } from '../../ground/document/document-store.ts';
import { selectBlocks } from '../../ground/document/selection-store.ts';
import { graphNamed } from '../../ground/document/view-lookups.ts';
import { LinkButton } from '../../ground/ui/button.tsx';
import { EmptyPane } from '../../ground/ui/empty-pane.tsx';
import { changeFromForm } from './form-change.ts';
import { FormHeader } from './form-header.tsx';

/** What the inspector shows while nothing is selected. */
export function GraphOverview({ name }: { name: string | undefined }): ReactNode {
  const graph = useDocument(({ view }) => graphNamed(view, name));
  const parameters = useDocument(({ view }) => view?.parameters);
  if (!graph)
    return (
      <EmptyPane title="No block is selected">
        <p>Add a block from the left, and its settings appear here.</p>
      </EmptyPane>
    );
  const unfinished = graph.blocks.filter(
    ({ missing, problems }) => missing.length > 0 || problems.some(({ severity }) => severity === 'error'),
  );
  return (
    <>
      <FormHeader
        icon={undefined}
        name={graph.name}
        kind={graph.kind === 'pipeline' ? 'Pipeline' : 'Group of blocks · composite'}
        rename={
          graph.origin === 'file'
            ? (to) => changeFromForm({ op: 'renameGraph', graph: graph.name, to })
            : undefined
        }
      />
      {graph.note && <p className="note">{graph.note}</p>}
      <p className="soft">
        {graph.blocks.length > 0
          ? 'Click a block to change its settings and to see its data.'
          : 'Add a block from the left, and its settings appear here.'}
      </p>
      {unfinished.length > 0 && (
        <div className="callout">
          <b>To do before it can run</b>
          <ul>
            {unfinished.slice(0, 20).map((block) => (
              <li key={block.name}>
                <LinkButton onClick={() => selectBlocks([block.name])}>
                  {block.missing.length > 0 ? 'Set up' : 'Mend'} {block.name}
                </LinkButton>
              </li>
            ))}
          </ul>
        </div>
      )}
      {parameters && parameters.length > 0 && (
        <div>
          <h2 className="heading">Asked for at each run</h2>
          <ul>
            {parameters.map(({ name: parameter, usedBy: [use] }) => (
              <li key={parameter}>
                <LinkButton onClick={() => use && selectBlocks([use.block], 'elsewhere', use.graph)}>
                  {parameter}
                </LinkButton>
              </li>
            ))}
          </ul>
        </div>
      )}
    </>
  );
}
