import type { ReactNode } from 'react';
import type { BlockReport } from '../../../app/contract/runs.ts';
import { useDocument } from '../../ground/document/document-store.ts';
import { nameOf } from '../../ground/document/paths.ts';
import { blockNamed } from '../../ground/document/view-lookups.ts';
import { host } from '../../ground/host/host.ts';
import { Button, LinkButton } from '../../ground/ui/button.tsx';
import { Dialog, showDialog } from '../../ground/ui/dialog.tsx';
import { counted } from '../../ground/ui/quantities.ts';
import { notifyFailure } from '../../ground/ui/toast.tsx';
import { DataGrid } from '../data/grid/data-grid.tsx';
import { tableColumns } from '../data/table-columns.tsx';
import { targetPhrase } from './target-phrase.ts';

interface WrittenProps {
  pipeline: string;
  block: string;
  wrote: NonNullable<BlockReport['wrote']>;
}

/** What a loader wrote, and where. */
export function Written({
  pipeline,
  block,
  wrote: { kind, place, schema, table, rows },
}: WrittenProps): ReactNode {
  const fileKind = kind === 'sqlite' || kind === 'csv' ? kind : undefined;
  const where = targetPhrase(
    { schema: schema === 'public' ? undefined : schema, table },
    fileKind ? nameOf(place) : place,
  );

  async function lookInto(kind: 'sqlite' | 'csv'): Promise<void> {
    const properties = blockNamed(useDocument.getState().view, pipeline, block)?.properties ?? {};
    const [delimiter, enclosing, enclosingEscape] = ['delimiter', 'enclosing', 'enclosingEscape']
      .map((name) => properties[name])
      .map((value) => (typeof value === 'string' ? value : undefined));
    const { data, complete } = await host.lookIntoResult({
      kind,
      place,
      table,
      delimiter,
      enclosing,
      enclosingEscape,
    });
    await showDialog((close) => (
      <Dialog
        title={`Inside ${where}`}
        description={`${complete ? 'All' : 'The first'} ${counted(data.rows.length, 'row')}, read back from ${place}`}
        width={1040}
        onCancel={() => close()}
      >
        <div className="result-grid">
          <DataGrid label="The result" columns={tableColumns(data.columns)} rows={data.rows} />
        </div>
        <div className="dialog-buttons">
          <Button onClick={() => close()}>Close</Button>
        </div>
      </Dialog>
    ));
  }

  return (
    <p className="written">
      <span title={place}>
        Wrote {counted(rows, 'row')} to {where}.
      </span>
      {fileKind && (
        <>
          <LinkButton onClick={() => void lookInto(fileKind).catch(notifyFailure)}>Look into it</LinkButton>
          <LinkButton onClick={() => void host.showInFolder({ path: place }).catch(notifyFailure)}>
            Show in folder
          </LinkButton>
        </>
      )}
    </p>
  );
}
