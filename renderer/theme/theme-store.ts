import { create } from 'zustand';
import { useSettings } from '../host/settings.ts';

export const useTheme = create<{ dark: boolean }>(() => ({ dark: false }));

const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

function refresh(): void {
  const { theme } = useSettings.getState();
  const dark = theme === 'system' ? systemIsDark.matches : theme === 'dark';
  document.documentElement.dataset.theme = dark ? 'dark' : 'light';
  useTheme.setState({ dark });
}

export function followTheme(): void {
  systemIsDark.addEventListener('change', refresh);
  useSettings.subscribe((now, before) => now.theme !== before.theme && refresh());
  refresh();
}
