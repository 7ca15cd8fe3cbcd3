import { lazy, Suspense, useRef, type ReactNode } from 'react';
import { shownQuery } from '../../../../language/print/query-layout.ts';
import { namesInSql, sqlName } from '../../../../language/print/sql-names.ts';
import type { BlockView, PropertyView } from '../../../../language/view/document-view.ts';
import { useDocument } from '../../../ground/document/document-store.ts';
import { blockNamed, graphNamed } from '../../../ground/document/view-lookups.ts';
import { useBlockState } from '../../../ground/results/block-state.ts';
import { useInputTables, type InputTable } from '../../../ground/results/input-tables.ts';
import { Button, LinkButton } from '../../../ground/ui/button.tsx';
import { useDraft } from '../../../ground/ui/commit-field.tsx';
import { Dialog, showDialog } from '../../../ground/ui/dialog.tsx';
import type { ControlProps } from '../controls/control.ts';
import { changeFromForm } from '../form-change.ts';
import { errorPlace } from './error-place.ts';
import { QueryResult } from './query-result.tsx';
import type { SqlEditorHandle } from './sql-editor.tsx';
import { TableList } from './table-list.tsx';
import './sql.css';

const SqlEditor = lazy(() => import('./sql-editor.tsx'));

interface QueryProps {
  graph: string;
  block: BlockView;
  property: PropertyView;
}

function asSeenInSql(table: InputTable): InputTable {
  const names = namesInSql(table.columns);
  return { ...table, columns: table.columns.map(({ type }, index) => ({ name: names[index]!, type })) };
}

export function QueryControl({ graph, block, property }: ControlProps): ReactNode {
  const enlarge = (): void =>
    void showDialog((close) => (
      <QueryDialog graph={graph} name={block.name} property={property} onClose={() => close()} />
    ));
  return <Query graph={graph} block={block} property={property} onEnlarge={enlarge} />;
}

function QueryDialog({
  graph,
  name,
  property,
  onClose,
}: Omit<QueryProps, 'block'> & { name: string; onClose: () => void }): ReactNode {
  const block = useDocument(({ view }) => blockNamed(view, graph, name));
  return (
    <Dialog title={`SQL of ${name}`} description={property.help} width={1040} onCancel={onClose}>
      {block && <Query graph={graph} block={block} property={property} />}
      <div className="dialog-buttons">
        <Button look="primary" onClick={onClose}>
          Done
        </Button>
      </div>
    </Dialog>
  );
}

/** Each pause in the typing hands the query over, and the preview then tells its result or its error. */
function Query({ graph, block, property, onEnlarge }: QueryProps & { onEnlarge?: () => void }): ReactNode {
  const value = block.properties[property.name] ?? property.default;
  const written = typeof value === 'string' ? value : '';
  const target = { graph, block: block.name, property: property.name };
  const draft = useDraft(
    shownQuery(written),
    (query) =>
      changeFromForm(
        query.trim() ? { op: 'setQuery', ...target, query } : { op: 'removeProperty', ...target },
      ),
    { live: true, respelt: true },
  );
  const editable = useDocument(({ view }) => graphNamed(view, graph)?.origin === 'file');
  const tables = useInputTables(block).map(asSeenInSql);
  const editor = useRef<SqlEditorHandle>(null);
  const state = useBlockState(block.name);
  const problem =
    state?.status === 'failed'
      ? state.problems.find((found) => found.severity === 'error' && found.property === property.name)
      : undefined;
  const place =
    problem?.offset === undefined || state?.outdated
      ? undefined
      : errorPlace(written, problem.offset, draft.text);
  const message = draft.refusal ?? problem?.message;
  const isLarge = !onEnlarge;
  if (!editable) return <pre className="sql-editor">{draft.text}</pre>;
  return (
    <div className={`query ${isLarge ? 'large' : ''}`}>
      <div className="stack grow">
        <Suspense fallback={<div className="sql-editor" />}>
          <SqlEditor
            ref={editor}
            label={property.title}
            text={draft.text}
            tables={tables}
            error={problem && place && { ...place, message: problem.message }}
            autoFocus={isLarge}
            onType={draft.type}
            onLeave={draft.commit}
          />
        </Suspense>
        {!draft.text.trim() && tables[0] && (
          <LinkButton onClick={() => editor.current?.insert(`select *\nfrom ${sqlName(tables[0]!.block)}`)}>
            Start with all rows of {tables[0].block}
          </LinkButton>
        )}
        {onEnlarge && <LinkButton onClick={onEnlarge}>Open a larger editor</LinkButton>}
        <div className="query-outcome" role="status">
          {message && !block.problems.some((shown) => !isLarge && shown.message === message) ? (
            <p className={`callout error ${state?.outdated ? 'outdated' : ''}`}>{message}</p>
          ) : (
            isLarge && <QueryResult block={block.name} />
          )}
        </div>
      </div>
      <TableList
        tables={tables}
        shownAtFirst={isLarge ? 30 : 12}
        onInsert={(name) => editor.current?.insert(sqlName(name))}
      />
    </div>
  );
}
