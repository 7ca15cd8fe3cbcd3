import type { ReactNode } from 'react';
import { useFile } from '../../../ground/document/file-store.ts';
import { pathFrom } from '../../../ground/document/paths.ts';
import { sourceRefusal } from '../../../ground/document/source-refusal.ts';
import { Button } from '../../../ground/ui/button.tsx';
import { notifyFailure } from '../../../ground/ui/toast.tsx';
import { pickFile } from '../../files/pick-file.tsx';
import { tellIfRefused, type ControlProps } from './control.ts';
import { TextControl } from './plain-controls.tsx';

export function FileControl(props: ControlProps): ReactNode {
  const { graph, property } = props;
  const saving = property.control === 'save-file';
  const set: ControlProps['set'] = async (path) =>
    (saving && typeof path === 'string' ? sourceRefusal(graph, path) : undefined) ?? props.set(path);
  async function browse(): Promise<void> {
    const folder = useFile.getState().workingFolder;
    const path = await pickFile({
      mode: saving ? 'save' : 'open',
      title: saving ? 'Choose where to save the result' : 'Choose the file to read',
      folder,
      name: saving && property.fileExtension ? `result.${property.fileExtension}` : undefined,
    });
    if (path) tellIfRefused(set(pathFrom(folder, path)));
  }
  return (
    <div className="row top">
      <TextControl {...props} set={set} />
      <Button onClick={() => void browse().catch(notifyFailure)}>Browse…</Button>
    </div>
  );
}
