import type { Settings } from '../../app/contract/settings.ts';
import type { Action } from '../ground/actions/action.ts';
import { showCommandPalette } from '../ground/actions/command-palette.tsx';
import { updateSettings, useSettings } from '../ground/host/settings.ts';
import {
  inEditor,
  showMode,
  showTab,
  useScreen,
  type BottomTab,
  type Mode,
} from '../ground/screen/screen-store.ts';

const modeAction = (mode: Mode, label: string, key: number): Action => ({
  id: `view.${mode}`,
  label,
  menu: 'View',
  section: 'mode',
  shortcuts: [`Mod+Shift+${key}`],
  keys: 'everywhere',
  checked: () => useScreen.getState().mode === mode,
  run: () => showMode(mode),
});

const tabAction = (tab: BottomTab, label: string): Action => ({
  id: `view.${tab}`,
  label,
  menu: 'View',
  section: 'tab',
  enabled: inEditor,
  run: () => showTab(tab),
});

const themeAction = (choice: Settings['theme'], label: string): Action => ({
  id: `view.theme.${choice}`,
  label,
  menu: 'View',
  section: 'theme',
  checked: () => useSettings.getState().theme === choice,
  run: () => updateSettings({ theme: choice }),
});

export const viewActions: Action[] = [
  {
    id: 'view.commands',
    label: 'Commands…',
    menu: 'View',
    shortcuts: ['Mod+K'],
    keys: 'everywhere',
    run: showCommandPalette,
  },
  modeAction('canvas', 'Show the canvas', 1),
  modeAction('split', 'Show canvas and text', 2),
  modeAction('text', 'Show the text', 3),
  tabAction('data', 'Show the data'),
  tabAction('set-aside', 'Show rows set aside'),
  tabAction('problems', 'Show problems'),
  tabAction('run-log', 'Show the run log'),
  themeAction('light', 'Light theme'),
  themeAction('dark', 'Dark theme'),
  themeAction('system', 'Theme of the system'),
];
