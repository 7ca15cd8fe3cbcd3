import type { Choices, DataSource } from '../../../app/contract/start.ts';
import { tryChange } from '../../ground/document/apply-change.ts';
import { useDocument } from '../../ground/document/document-store.ts';
import { useFile } from '../../ground/document/file-store.ts';
import { isPortable } from '../../ground/document/portability.ts';
import { graphNamed } from '../../ground/document/view-lookups.ts';
import { host } from '../../ground/host/host.ts';
import { showDialog } from '../../ground/ui/dialog.tsx';
import { DataDialog } from './data-dialog.tsx';
import { nameOfData } from './new-pipeline.tsx';
import { addressOf, columnsOf, layoutOf, readingChain } from './reading-chain.ts';
import { rereadChange } from './reread-change.ts';

/** Opens the dialog on the source that `block` reads from. The blocks after its table stay as they are. */
export async function reread(graph: string, block: string): Promise<void> {
  const chain = readingChain(graphNamed(useDocument.getState().view, graph), block)!;
  const address = addressOf(chain[0]!)!;
  const folder = useFile.getState().workingFolder;
  const data: DataSource =
    chain[0]!.type === 'LocalFileExtractor'
      ? { kind: 'file', path: (await host.resolvePath({ folder, path: address })).path }
      : { kind: 'url', url: address };

  const apply = async (source: DataSource, choices: Choices): Promise<void> => {
    const recipe = await host.getRecipe({ source, choices });
    const { refusal } = await tryChange(
      () => {
        const view = useDocument.getState().view!;
        const now = readingChain(graphNamed(view, graph), block);
        if (!now) throw new Error(`The block ${block} has changed in the meantime.`);
        return rereadChange(view, graphNamed(view, graph)!, now, recipe);
      },
      { keepSelection: true },
    );
    if (refusal) throw new Error(refusal);
  };
  const names = chain.slice(1).map(({ name }) => name);
  await showDialog((close) => (
    <DataDialog
      data={data}
      title={`How ${nameOfData(data)} is read`}
      firstChoices={{ ...layoutOf(chain), answers: { spaces: 'keep' } }}
      adopt={(reading) => columnsOf(chain, reading)}
      studioOnly={!isPortable()}
      hiddenFindings={['spaces']}
      outcome={() =>
        names.length > 0
          ? `This sets up ${new Intl.ListFormat('en-GB').format(names)} anew. Later blocks stay. Undo takes it back.`
          : 'This adds the blocks that make a table of the file.'
      }
      confirmLabel="Apply"
      onConfirm={apply}
      onClose={close}
    />
  ));
}
