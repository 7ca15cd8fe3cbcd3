import { create } from 'zustand';

export type Mode = 'canvas' | 'split' | 'text';
export type BottomTab = 'data' | 'set-aside' | 'problems' | 'run-log';

interface ShellState {
  /** Until the first document is there, which would replace anything typed before it. */
  starting: boolean;
  screen: 'editor' | 'welcome';
  mode: Mode;
  tab: BottomTab;
}

export const useShell = create<ShellState>(() => ({
  starting: true,
  screen: 'editor',
  mode: 'canvas',
  tab: 'data',
}));

export function showScreen(screen: ShellState['screen']): void {
  useShell.setState({ screen, starting: false });
}

export function showMode(mode: Mode): void {
  useShell.setState({ mode, screen: 'editor' });
}

export function showTab(tab: BottomTab): void {
  useShell.setState({ tab });
}

export function inEditor(): boolean {
  return useShell.getState().screen === 'editor';
}
