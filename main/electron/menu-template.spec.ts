import { expect, it, vi } from 'vitest';
import { menuTemplate } from './menu-template.ts';

const actions = [
  { id: 'file.save', label: 'Save', menu: 'File', shortcut: 'Mod+S', enabled: true },
  { id: 'edit.undo', label: 'Undo', menu: 'Edit', group: 'history', shortcut: 'Mod+Z', enabled: true },
  { id: 'edit.copy', label: 'Copy', menu: 'Edit', group: 'blocks', shortcut: 'Mod+C', enabled: false },
  { id: 'edit.delete', label: 'Delete', menu: 'Edit', group: 'blocks', shortcut: 'Delete', enabled: false },
  { id: 'run.start', label: 'Run', menu: 'Pipeline', shortcut: 'Mod+Enter', enabled: true },
];

function menusOn(platform: NodeJS.Platform) {
  const [choose, open] = [vi.fn(), vi.fn()];
  const template: any[] = menuTemplate({ actions, recentFiles: ['C:\\R&D\\a.jv'], platform, choose, open });
  const items = (label: string): any[] => template.find((menu) => menu.label === label).submenu;
  return { template, items, choose, open };
}

const names = (items: any[]) => items.map((item) => item.label ?? item.role ?? '-');

it('has the menus that each system expects', () => {
  expect(names(menusOn('win32').template)).toEqual(['&File', '&Edit', '&View', '&Pipeline', 'help']);
  expect(names(menusOn('darwin').template)).toEqual([
    'appMenu',
    '&File',
    '&Edit',
    '&View',
    '&Pipeline',
    'windowMenu',
    'help',
  ]);
});

it("gives macOS the clipboard's roles, but sends Undo to the document", () => {
  const { items, choose } = menusOn('darwin');
  expect(names(items('&Edit'))).toEqual(['Undo', '-', 'cut', 'copy', 'paste', 'selectAll', '-', 'Delete']);
  expect(items('&Edit')[0]).toMatchObject({ accelerator: 'CmdOrCtrl+Z' });
  items('&Edit')[0].click({}, {}, {});
  expect(choose).toHaveBeenCalledWith('edit.undo', false);
});

it.each([
  ['its keys', { triggeredByAccelerator: true, metaKey: true }, true],
  ['Enter in the open menu', { triggeredByAccelerator: true, metaKey: false }, false],
  ['a click with Cmd held', { triggeredByAccelerator: false, metaKey: true }, false],
])('tells the page whether an action came by key: %s', (_how, event, byKey) => {
  const { items, choose } = menusOn('darwin');
  items('&Pipeline')[0].click({}, {}, event);
  expect(choose).toHaveBeenCalledWith('run.start', byKey);
});

it('takes no key away from the page', () => {
  expect(menusOn('linux').items('&Edit').at(-1)).toMatchObject({
    accelerator: 'Delete',
    registerAccelerator: false,
  });
  expect(menusOn('darwin').items('&Edit').at(-1).accelerator).toBeUndefined();
});

it('opens a recent file, whose name stays as it is', () => {
  const { items, open } = menusOn('win32');
  const [recent] = items('&File').find(({ label }) => label === 'Open recent').submenu;
  expect(recent.label).toBe('C:\\R&&D\\a.jv');
  recent.click();
  expect(open).toHaveBeenCalledWith('C:\\R&D\\a.jv');
});
