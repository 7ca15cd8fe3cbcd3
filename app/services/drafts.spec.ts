import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { openTestWindow, temporaryFolder } from '../fixtures/test-window.ts';

const draft = {
  path: '/work/a.jv',
  text: '// unsaved',
  format: { encoding: 'utf-8', byteOrderMark: false },
  stamp: 'abc',
  workingFolder: '/work',
  trusted: false,
} as const;

const key = '3b241101-e2bb-4255-8caf-4136c566a962';

function homeWith(name: string, content: string) {
  const home = temporaryFolder();
  mkdirSync(join(home, 'drafts'));
  writeFileSync(join(home, 'drafts', name), content);
  return home;
}

it("hands a window's draft to one other window, once the first has gone", async () => {
  const home = temporaryFolder();
  const [first, second, third] = [openTestWindow(home), openTestWindow(home), openTestWindow(home)];
  await first.host.keepDraft({ draft, key });
  expect(await second.host.recoverDraft({ path: draft.path })).toBeNull();
  first.close();
  expect(await second.host.listDrafts()).toEqual([draft.path]);
  expect(await second.host.recoverDraft({ path: null })).toBeNull();
  expect(await second.host.recoverDraft({ path: draft.path })).toEqual(draft);
  expect(await third.host.recoverDraft({ path: draft.path })).toBeNull();
});

it('replaces the draft from before a lost connection, and removes it when the work is saved', async () => {
  const home = homeWith(`0-${key}.json`, JSON.stringify({ version: 1, ...draft, text: '// older' }));
  const { host } = openTestWindow(home);
  await host.keepDraft({ draft, key });
  expect(readdirSync(join(home, 'drafts'))).toEqual([`${process.pid}-${key}.json`]);
  await host.keepDraft({ draft: null, key });
  expect(readdirSync(join(home, 'drafts'))).toEqual([]);
});

it('keeps one draft for a window that has recovered one', async () => {
  const home = homeWith('0-a.json', JSON.stringify({ version: 1, ...draft }));
  const { host } = openTestWindow(home);
  await host.recoverDraft({ path: draft.path });
  await host.keepDraft({ draft, key });
  expect(readdirSync(join(home, 'drafts'))).toEqual([`${process.pid}-${key}.json`]);
  expect(await host.listDrafts()).toEqual([]);
});

it('leaves the draft of another running host to that host', async () => {
  const home = homeWith(`${process.ppid}-a.json`, JSON.stringify({ version: 1, ...draft }));
  expect(await openTestWindow(home).host.listDrafts()).toEqual([]);
});

it('opens a draft of version 1', async () => {
  const stored = `{"version":1,"path":null,"text":"// old","format":{"encoding":"utf-8","byteOrderMark":false},
    "stamp":null,"workingFolder":"/work","trusted":true}`;
  const { host } = openTestWindow(homeWith('0-a.json', stored));
  expect(await host.recoverDraft({ path: null })).toMatchObject({ text: '// old', workingFolder: '/work' });
});

it.each(['{"version":1,"pa', JSON.stringify({ version: 2, ...draft })])(
  'passes over and keeps %s',
  async (content) => {
    const home = homeWith('0-a.json', content);
    expect(await openTestWindow(home).host.recoverDraft({ path: draft.path })).toBeNull();
    expect(readFileSync(join(home, 'drafts/0-a.json'), 'utf8')).toBe(content);
  },
);
