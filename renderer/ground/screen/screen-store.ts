import { create } from 'zustand';

export type Mode = 'canvas' | 'split' | 'text';
export type BottomTab = 'data' | 'set-aside' | 'problems' | 'run-log';

interface ScreenState {
  /** Until the first document is there, which would replace anything typed before it. */
  starting: boolean;
  screen: 'editor' | 'welcome';
  mode: Mode;
  tab: BottomTab;
}

export const useScreen = create<ScreenState>(() => ({
  starting: true,
  screen: 'editor',
  mode: 'canvas',
  tab: 'data',
}));

export function showScreen(screen: ScreenState['screen']): void {
  useScreen.setState({ screen, starting: false });
}

export function showMode(mode: Mode): void {
  useScreen.setState({ mode, screen: 'editor' });
}

export function showTab(tab: BottomTab): void {
  useScreen.setState({ tab });
}

export function inEditor(): boolean {
  return useScreen.getState().screen === 'editor';
}
