import { expect, type Studio } from './studio.ts';

/** The form of the selected join. */
export function onJoin(studio: Studio) {
  const form = studio.pane('Settings');
  const matches = form.getByRole('group', { name: 'Matches', exact: true });
  const suggestions = form.getByRole('group', { name: 'Suggested keys' }).getByRole('button');
  return {
    matches,
    suggestions,
    async takeSuggestion(main: string, lookup: string) {
      await suggestions.filter({ hasText: `${main} = ${lookup} ` }).click();
      await expect(studio.field('Key 1 in the main table')).toHaveAttribute('title', main);
    },
    /** Keys count from 1. */
    async pickKey(main: string, lookup: string, key = 1) {
      await studio.field(`Key ${key} in the main table`).selectOption({ label: main });
      await studio.field(`Key ${key} in the lookup table`).selectOption({ label: lookup });
    },
    /** Of the whole inputs, and of the text as it is. */
    async expectMatches(text: string) {
      await expect(matches.and(form.locator('[aria-busy=false]'))).toContainText(text);
    },
    /** Through one of the counts. Gives the rows of each list, and closes them again. */
    async listedKeys(count: string) {
      await matches.getByRole('button', { name: count }).click();
      const dialog = studio.page.getByRole('dialog');
      await expect(dialog).toBeVisible();
      const lists = await dialog
        .locator('tbody')
        .evaluateAll((all) =>
          all.map((list) =>
            [...list.children].map((row) => [...row.children].map(({ textContent }) => textContent)),
          ),
        );
      await dialog.getByRole('button', { name: 'Close' }).click();
      return lists;
    },
  };
}
