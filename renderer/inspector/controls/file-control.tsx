import type { ReactNode } from 'react';
import { useFile } from '../../files/file-store.ts';
import { pathFrom } from '../../files/paths.ts';
import { pickFile } from '../../files/pick-file.tsx';
import { Button } from '../../ui/button.tsx';
import { notifyFailure } from '../../ui/toast.tsx';
import { tellIfRefused, type ControlProps } from './control.ts';
import { TextControl } from './plain-controls.tsx';

export function FileControl(props: ControlProps): ReactNode {
  const { block, property, set } = props;
  async function browse(): Promise<void> {
    const folder = useFile.getState().workingFolder;
    const saving = property.control === 'save-file';
    const extension = { SQLiteLoader: 'sqlite', CSVFileLoader: 'csv' }[block.type];
    const path = await pickFile({
      mode: saving ? 'save' : 'open',
      title: saving ? 'Choose where to save the result' : 'Choose the file to read',
      folder,
      name: extension && `result.${extension}`,
    });
    if (path) tellIfRefused(set(pathFrom(folder, path)));
  }
  return (
    <div className="row top">
      <TextControl {...props} />
      <Button onClick={() => void browse().catch(notifyFailure)}>Browse…</Button>
    </div>
  );
}
