const delimiters = [
  { character: ';', name: 'semicolons' },
  { character: '\t', name: 'tabs' },
  { character: ',', name: 'commas' },
  { character: '|', name: 'vertical bars' },
];

/** A usual delimiter that nearly all of these cells hold, so that they were probably meant to be split. */
export function otherDelimiter(cells: string[]): { character: string; name: string } | undefined {
  return delimiters.find(({ character }) => {
    const holding = cells.filter((cell) => cell.includes(character)).length;
    return holding > 0 && holding >= cells.length * 0.8;
  });
}
