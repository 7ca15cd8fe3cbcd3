/** The infix operators by level, tightest first. All group to the left. Prefix operators are level 1. */
const levels = [
  ['.'],
  ['pow', 'root'],
  ['*', '/', '%'],
  ['+', '-'],
  ['<', '<=', '>', '>='],
  ['in'],
  ['matches'],
  ['==', '!='],
  ['xor'],
  ['and'],
  ['or'],
  ['replace'],
  ['if'],
];

export const precedence: ReadonlyMap<string, number> = new Map(
  levels.flatMap((operators, index) => operators.map((operator) => [operator, index + 2] as const)),
);
