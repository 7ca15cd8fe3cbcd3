import { expect, it } from 'vitest';
import { openTestWindow, temporaryFolder } from './fixtures/test-window.ts';

it.each(['nothing', 'constructor', '__proto__', 7, undefined])(
  'refuses the unknown call %s',
  async (name) => {
    expect(await openTestWindow(temporaryFolder()).gate(name, {})).toEqual({
      ok: false,
      message: 'The editor asked for something unknown.',
    });
  },
);

it.each([undefined, {}, { path: 7 }, { path: '' }, { path: 'a\0b' }])(
  'refuses the input %j',
  async (input) => {
    expect(await openTestWindow(temporaryFolder()).gate('readDocument', input)).toEqual({
      ok: false,
      message: expect.stringContaining('Wrong input for readDocument'),
    });
  },
);

it("turns a service's failure into a reply", async () => {
  const folder = temporaryFolder();
  expect(await openTestWindow(folder).gate('readDocument', { path: folder })).toEqual({
    ok: false,
    message: `Could not read ${folder}: it is a folder.`,
  });
});
