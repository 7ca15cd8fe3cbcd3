import { create } from 'zustand';

export type ThemeChoice = 'system' | 'light' | 'dark';

export const useTheme = create<{ choice: ThemeChoice; dark: boolean }>(() => ({
  choice: 'system',
  dark: false,
}));

const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

export function chooseTheme(choice: ThemeChoice): void {
  const dark = choice === 'system' ? systemIsDark.matches : choice === 'dark';
  document.documentElement.dataset.theme = dark ? 'dark' : 'light';
  useTheme.setState({ choice, dark });
}

export function followTheme(): void {
  const refresh = (): void => chooseTheme(useTheme.getState().choice);
  systemIsDark.addEventListener('change', refresh);
  refresh();
}
