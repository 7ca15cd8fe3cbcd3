import type { Locator } from '@playwright/test';
import { expect, type Studio } from './studio.ts';

/** The data pane. Rows and columns count from 1, and 0 is the head. */
export function onData(studio: Studio) {
  const pane = studio.pane('Results');
  const cell = (row: number, column: number): Locator =>
    pane.locator(`[data-cell="${row - 1} ${column - 1}"]`);
  const rows = () =>
    pane
      .getByRole('row')
      .evaluateAll((all) =>
        all
          .slice(1)
          .map((row) => [...row.querySelectorAll('[role=gridcell]')].map(({ textContent }) => textContent)),
      );
  return {
    pane,
    cell,
    async expectRows(expected: string[][]) {
      await expect.poll(rows).toEqual(expected);
      await expect(pane.locator('.outdated')).toHaveCount(0);
    },
    /** Through the context menu of a cell or a head. */
    async edit(row: number, column: number, label: string) {
      await cell(row, column).click({ button: 'right', position: { x: 6, y: 12 } });
      await studio.page.getByRole('menuitem', { name: label }).click();
    },
  };
}

/** Made-up counts, with a cell that is no number on line 4. */
export const counts =
  'Station,Bikes,Note\nHarbour,12,\nCampus,30,=1+1\nBridge,n/a,<b>broken</b>\nPark,-2,closed\n';

export const countsPipeline = `pipeline Counts {
  Source -> Csv -> Typed -> Store;

  block Source oftype LocalFileExtractor {
    filePath: "counts.csv";
  }

  block Csv oftype CSVFileInterpreter { }

  block Typed oftype TableInterpreter {
    columns: [
      "Station" oftype text,
      "Bikes" oftype integer,
    ];
  }

  block Store oftype SQLiteLoader {
    table: "counts";
    file: "counts.sqlite";
  }
}
`;
