import type { MenuItemConstructorOptions as Item } from 'electron';
import type { MenuAction } from '../../app/contract/window.ts';

export interface MenuSource {
  actions: MenuAction[];
  recentFiles: string[];
  platform: NodeJS.Platform;
  choose: (id: string, byKey: boolean) => void;
  open: (path: string) => void;
}

const line: Item = { type: 'separator' };

/** On macOS these keys reach a text field only through a menu item with the role. */
const clipboardRoles: Record<string, Item['role']> = {
  'Mod+X': 'cut',
  'Mod+C': 'copy',
  'Mod+V': 'paste',
  'Mod+A': 'selectAll',
};

/** The native menus: the page's own actions, and what only the system can do. */
export function menuTemplate(source: MenuSource): Item[] {
  const mac = source.platform === 'darwin';
  const own = (menu: string): Item[] => itemsOf(menu, source);
  const standard = ['File', 'Edit', 'View', 'Help'];
  const others = new Set(source.actions.map(({ menu }) => menu).filter((menu) => !standard.includes(menu)));
  const recent: Item = {
    label: 'Open recent',
    enabled: source.recentFiles.length > 0,
    submenu: source.recentFiles.map((path) => ({ label: literal(path), click: () => source.open(path) })),
  };
  const zoom: Item[] = [
    { role: 'zoomIn', label: 'Larger interface', accelerator: 'CmdOrCtrl+Alt+=' },
    { role: 'zoomOut', label: 'Smaller interface', accelerator: 'CmdOrCtrl+Alt+-' },
    { role: 'resetZoom', label: 'Normal interface size', accelerator: 'CmdOrCtrl+Alt+0' },
  ];
  const clipboard = Object.values(clipboardRoles).map((role) => ({ role }));
  // Undo and Redo are the page's actions, never the roles, so that they reach the document's one stack.
  const edit = own('Edit');
  const history = edit.includes(line) ? edit.indexOf(line) : edit.length;

  return [
    ...(mac ? [{ role: 'appMenu' } satisfies Item] : []),
    { label: '&File', submenu: sections(own('File'), [recent], [{ role: mac ? 'close' : 'quit' }]) },
    { label: '&Edit', submenu: sections(edit.slice(0, history), clipboard, edit.slice(history + 1)) },
    { label: '&View', submenu: sections(own('View'), zoom, [{ role: 'togglefullscreen' }]) },
    ...[...others].map((menu) => ({ label: `&${menu}`, submenu: own(menu) })),
    ...(mac ? [{ role: 'windowMenu' } satisfies Item] : []),
    { role: 'help', submenu: sections(own('Help'), mac ? [] : [{ role: 'about' }]) },
  ];
}

function itemsOf(menu: string, { actions, platform, choose }: MenuSource): Item[] {
  const inMenu = actions.filter((action) => action.menu === menu && !clipboardRoles[action.shortcut ?? '']);
  const groups = Map.groupBy(inMenu, ({ group }) => group).values();
  const itemOf = ({ id, label, shortcut, enabled, checked }: MenuAction): Item => ({
    id,
    label: literal(label),
    enabled,
    ...(checked !== undefined && { type: 'checkbox', checked }),
    accelerator: shortcut === undefined ? undefined : acceleratorOf(shortcut, platform),
    // The page handles its keys itself, in both hosts. The menu only shows them, except on macOS.
    registerAccelerator: false,
    // `triggeredByAccelerator` alone also holds for Enter in an open menu.
    click: (_item, _window, event) => choose(id, !!event.triggeredByAccelerator && !!event.metaKey),
  });
  return sections(...groups.map((group) => group.map(itemOf)));
}

function acceleratorOf(shortcut: string, platform: NodeJS.Platform): string | undefined {
  // macOS registers every accelerator, and would take a plain key such as Delete from text fields.
  if (platform === 'darwin' && !shortcut.includes('Mod+')) return undefined;
  return shortcut.replace('Mod+', 'CmdOrCtrl+').replace('Arrow', '').replace(/\+\+$/, '+Plus');
}

function sections(...parts: Item[][]): Item[] {
  return parts
    .filter((part) => part.length > 0)
    .flatMap((part, index) => (index > 0 ? [line, ...part] : part));
}

/** A single `&` would mark the access key. */
function literal(label: string): string {
  return label.replaceAll('&', '&&');
}
