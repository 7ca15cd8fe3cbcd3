import { joinedTotals, writeJoinPipeline } from './join-pipeline.ts';
import { expect, test } from './studio.ts';

test('the real desktop app opens the example and runs it', async ({ studio, page }) => {
  await studio.openExample();
  expect(page.url()).toBe('app://studio/');
  expect(await page.evaluate(() => ['require', 'process'].filter((name) => name in window))).toEqual([]);
  await studio.run();
  expect(studio.rows('storms.sqlite', 'SELECT count(*) AS count FROM storms')).toEqual([{ count: 234 }]);
});

test('the real desktop app joins and totals', async ({ studio }) => {
  await studio.start(writeJoinPipeline(studio));
  await expect(await studio.run()).toContainText('Done');
  expect(studio.read('towns.csv')).toBe(joinedTotals);
});
