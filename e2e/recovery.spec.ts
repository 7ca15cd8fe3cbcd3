import { startHost } from './browser-host.ts';
import { answer, drafts, editor, expectShown, pick, status, typeFirst } from './file-gestures.ts';
import { addLag } from './lag.ts';
import { expect, test, type Studio } from './studio.ts';

test('unsaved work comes back after a reload, to the last keystroke', async ({ studio, page }) => {
  // The reload comes before the host has answered for the draft.
  await addLag(page.context(), 1000);
  await studio.open('// stored\n');
  await typeFirst(studio, '// typed\n');
  await page.reload();
  await expectShown(studio, '// typed');
  await expect(status(studio)).toHaveText('pipeline.jv · not saved');
  expect(studio.read('pipeline.jv')).toBe('// stored\n');
  await studio.expectText('// typed\n// stored\n');
  await expect.poll(() => drafts(studio)).toEqual([]);
  expect(await page.getByText('from earlier').count()).toBe(0);
});

test('unsaved work comes back after kill -9, beside what changed meanwhile @browser', async ({
  studio,
  page,
}) => {
  await studio.open('// stored\n');
  await typeFirst(studio, '// typed\n');
  await expect.poll(() => drafts(studio)).toEqual(['// typed\n// stored\n']);
  await studio.host!.stop('SIGKILL');
  await page.evaluate(() => addEventListener('pagehide', () => sessionStorage.clear()));
  await page.goto('about:blank');
  studio.write('pipeline.jv', '// pulled\n');

  await studio.start();
  await expectShown(studio, '// typed');
  await page.getByRole('button', { name: 'Compare and choose…' }).click();
  await answer(studio, 'Keep both: save mine as…');
  await pick(studio, 'mine.jv');
  await expect(status(studio)).toHaveText('mine.jv · saved');
  expect([studio.read('mine.jv'), studio.read('pipeline.jv')]).toEqual([
    '// typed\n// stored\n',
    '// pulled\n',
  ]);
});

test('a lost connection is shown and mends itself @browser', async ({ studio, page }) => {
  await studio.open('// stored\n');
  await typeFirst(studio, '// before\n');
  await expect.poll(() => drafts(studio)).toHaveLength(1);
  await studio.host!.stop('SIGKILL');
  const notice = page.getByRole('alert').filter({ hasText: 'The connection to Jayvee Studio is lost' });
  await expect(notice).toBeVisible();
  await typeFirst(studio, '// meanwhile\n');

  studio.host = await startHost(studio.home, []);
  await expect(notice).toBeHidden();
  await expect.poll(() => drafts(studio)).toEqual(['// meanwhile\n// before\n// stored\n']);
  await studio.expectText('// meanwhile\n// before\n// stored\n');
  studio.write('pipeline.jv', '// still watched\n');
  await expect(editor(studio)).toContainText('// still watched');
});

test('a file that another program changes reloads, or shows both versions', async ({ studio, page }) => {
  await studio.open('// one\n');
  studio.write('pipeline.jv', '// two\n');
  await expectShown(studio, '// two');
  await expect(status(studio)).toHaveText('pipeline.jv · saved');

  await typeFirst(studio, '// mine\n');
  studio.write('pipeline.jv', '// three\n');
  await page.getByRole('button', { name: 'Compare and choose…' }).click();
  await expect(page.getByRole('textbox', { name: 'Your version' })).toContainText('// mine');
  await expect(page.getByRole('textbox', { name: 'The version on disk' })).toContainText('// three');
  await studio.expectAccessible();
  await answer(studio, 'Use the version on disk');
  await expect(editor(studio)).toHaveText('// three');
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(editor(studio)).toContainText('// mine');
});

test('a second window does not overwrite the first silently @browser', async ({ studio, context }) => {
  await studio.open('// stored\n');
  await typeFirst(studio, '// first window\n');
  const second: Studio = Object.create(studio, { page: { value: await context.newPage() } });
  await second.page.goto(studio.host!.url);
  await expect(status(second)).toHaveText('pipeline.jv · saved');
  await typeFirst(second, '// second window\n');
  await studio.expectText('// first window\n// stored\n');

  await second.page.keyboard.press('ControlOrMeta+s');
  await expect(second.page.getByRole('dialog')).toContainText('// first window');
  expect(studio.read('pipeline.jv')).toBe('// first window\n// stored\n');
  await answer(second, 'Replace the file with mine');
  await expect(editor(studio)).toContainText('// second window');
});
