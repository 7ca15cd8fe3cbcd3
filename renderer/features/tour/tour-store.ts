import { create } from 'zustand';
import { selectBlocks } from '../../ground/document/selection-store.ts';
import { host } from '../../ground/host/host.ts';
import { updateSettings } from '../../ground/host/settings.ts';
import { showMode, showTab } from '../../ground/screen/screen-store.ts';
import { openExample } from '../files/open-example.ts';

export const useTour = create<{ step: number }>(() => ({ step: 0 }));

/** On the first example, since one step runs the pipeline. */
export async function startTour(): Promise<void> {
  const [first] = await host.listExamples();
  if (!(await openExample(first!.id))) return;
  selectBlocks([]);
  showMode('canvas');
  showTab('data');
  useTour.setState({ step: 0 });
  updateSettings({ tourSeen: false });
}

export function endTour(): void {
  updateSettings({ tourSeen: true });
}
