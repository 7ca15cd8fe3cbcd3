import { useSettings } from '../host/settings.ts';

const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

function refresh(): void {
  const { theme } = useSettings.getState();
  const dark = theme === 'system' ? systemIsDark.matches : theme === 'dark';
  document.documentElement.dataset.theme = dark ? 'dark' : 'light';
}

export function followTheme(): void {
  systemIsDark.addEventListener('change', refresh);
  useSettings.subscribe((now, before) => now.theme !== before.theme && refresh());
  refresh();
}
