import { expect, type Studio } from './studio.ts';

/** The forms of totals and of a sort, for the selected block. Lines count from 1, and the next one is added. */
export function onTotals(studio: Studio) {
  const form = studio.pane('Settings');

  async function lineOf(label: string, number: number, noun: string) {
    const field = studio.field(`${label} ${number}`);
    await expect(studio.field(`${label} ${Math.max(1, number - 1)}`)).toBeVisible();
    if (!(await field.isVisible())) await form.getByRole('button', { name: `Add another ${noun}` }).click();
    return field;
  }

  return {
    async groupBy(...columns: string[]) {
      for (const name of columns) await form.getByRole('checkbox', { name, exact: true }).check();
    },

    /** As in `total(1, 'Sum', 'Price')`. It gets the name that is proposed, unless `name` is given. */
    async total(number: number, kind: string, column?: string, name?: string) {
      await (await lineOf('Kind of total', number, 'total')).selectOption(kind);
      if (column) await studio.field(`Column of total ${number}`).selectOption(column);
      await expect(studio.field(`Name of total ${number}`)).not.toHaveValue('');
      if (name) await studio.fill(`Name of total ${number}`, name);
    },

    /** The order is worded for the column's type: "Largest first", "Z to A", "Latest first". */
    async sortBy(number: number, column: string, order?: string) {
      await (await lineOf('Column', number, 'column')).selectOption(column);
      await expect(studio.field(`Column ${number}`)).toHaveAttribute('title', column);
      if (order) await studio.field(`Order of column ${number}`).selectOption(order);
    },
  };
}
