import { create } from 'zustand';
import { host } from '../host/host.ts';
import { updateSettings } from '../host/settings.ts';
import { selectBlocks } from '../selection/selection-store.ts';
import { showMode, showTab } from '../shell/shell-store.ts';
import { openExample } from '../welcome/open-example.ts';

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
