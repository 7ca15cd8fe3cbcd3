const onMac = /Mac/.test(navigator.userAgent);

export function shortcutLabel(shortcut: string): string {
  const names: Record<string, string> = onMac ? { Mod: '⌘', Shift: '⇧', Alt: '⌥' } : { Mod: 'Ctrl' };
  return shortcut
    .split('+')
    .map((part) => names[part] ?? part)
    .join(onMac ? '' : ' ');
}

export function isPressed(shortcut: string, event: KeyboardEvent): boolean {
  const parts = shortcut.split('+');
  const key = parts.at(-1)!;
  const [mod, other] = onMac ? [event.metaKey, event.ctrlKey] : [event.ctrlKey, event.metaKey];
  if (other || mod !== parts.includes('Mod') || event.altKey !== parts.includes('Alt')) return false;
  // Which signs need Shift differs from one keyboard to the next.
  if (/^\W$/.test(key)) return event.key === key;
  if (event.shiftKey !== parts.includes('Shift')) return false;
  if (event.key.toLowerCase() === key.toLowerCase()) return true;
  // With Alt, Shift on a digit, or a non-Latin layout, the key types another character than it shows.
  return !/^[a-z]$/i.test(event.key) && (event.code === `Key${key}` || event.code === `Digit${key}`);
}
