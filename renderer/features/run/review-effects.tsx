import type { ReactNode } from 'react';
import type { RunEffects } from '../../../app/contract/previews.ts';
import { allowShares, useFile } from '../../ground/document/file-store.ts';
import { pathFrom } from '../../ground/document/paths.ts';
import { Button } from '../../ground/ui/button.tsx';
import { Dialog, showDialog } from '../../ground/ui/dialog.tsx';
import { targetPhrase } from './target-phrase.ts';
import './run.css';

/** Shows what someone else's file will touch, before its first run. Resolves to whether the user agrees. */
export async function reviewEffects(
  { reads, contacts, writes, unknown }: RunEffects,
  onlyPipeline: string | undefined,
): Promise<boolean> {
  const { workingFolder } = useFile.getState();
  // A place outside the working folder is named in full, so that it stands out.
  const shown = (path: string): string => {
    const near = pathFrom(workingFolder, path);
    return near.startsWith('..') ? path : near;
  };
  const written = writes.map(({ isOnServer, place, schema, table, appends, exists }) => {
    const where = isOnServer ? place : shown(place);
    const verb = appends ? 'Adds to' : exists === false ? 'Creates' : 'Overwrites';
    return `${verb} ${targetPhrase({ schema, table }, where)}`;
  });
  const agreed = await showDialog<boolean>((close) => (
    <Dialog
      title="Run this file for the first time?"
      description={`This is all that ${onlyPipeline ? 'its pipelines touch' : 'it touches'}, working in ${workingFolder}.`}
      width={560}
      onCancel={() => close()}
    >
      <Effects
        title="Reads"
        lines={reads.map(({ path, missing }) => shown(path) + (missing ? ' (not found)' : ''))}
      />
      <Effects title="Contacts" lines={contacts.map(({ place }) => place)} />
      <Effects title="Writes" lines={written} />
      {unknown.length > 0 && (
        <Effects
          title="Cannot be told in advance"
          lines={unknown.map(({ block, type }) => `${block} (${type})`)}
        />
      )}
      <div className="dialog-buttons">
        <Button onClick={() => close()}>Cancel</Button>
        <Button look="primary" onClick={() => close(true)}>
          Run
        </Button>
      </div>
    </Dialog>
  ));
  if (agreed) allowShares(contacts.filter(({ isShare }) => isShare).map(({ place }) => place));
  return agreed === true;
}

function Effects({ title, lines }: { title: string; lines: string[] }): ReactNode {
  return (
    <div className="effects">
      <h3 className="heading">{title}</h3>
      <ul aria-label={title}>
        {lines.length === 0 && <li className="soft">Nothing</li>}
        {[...new Set(lines)].map((line) => (
          <li key={line}>{line}</li>
        ))}
      </ul>
    </div>
  );
}
