import { expect, it } from 'vitest';
import { printLayoutFile, readLayoutFile } from './layout-file.ts';

const VERSION_1 = `{
  "version": 1,
  "graphs": {
    "Bikes": {
      "direction": "down",
      "blocks": {
        "Csv": [-3, 105],
        "Source": [0, 0]
      }
    },
    "Cars": {
      "direction": "right",
      "blocks": {}
    }
  }
}
`;

it('writes sorted names and whole numbers', () => {
  const positions = new Map(Object.entries({ Source: { x: -0.2, y: 0 }, Csv: { x: -3.4, y: 104.5 } }));
  const graphs = new Map([
    ['Cars', { direction: 'right' as const, positions: new Map() }],
    ['Bikes', { direction: 'down' as const, positions }],
  ]);
  expect(printLayoutFile(graphs)).toBe(VERSION_1);
});

it('reads version 1 whole', () => {
  const file = readLayoutFile(VERSION_1);
  expect(file.state === 'read' && printLayoutFile(file.graphs)).toBe(VERSION_1);
});

it.each([
  ['damaged', ''],
  ['damaged', `<<<<<<< HEAD\n${VERSION_1}`],
  ['damaged', 'null'],
  ['damaged', VERSION_1.replace('[0, 0]', '["0", 0]')],
  ['damaged', VERSION_1.replace('[0, 0]', '[1e300, 0]')],
  ['newer', '{ "version": 2, "pages": [] }'],
])('takes a file as %s: %j', (state, text) => {
  expect(readLayoutFile(text)).toEqual({ state });
});
