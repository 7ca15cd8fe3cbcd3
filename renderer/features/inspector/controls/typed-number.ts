/** The number that a person typed, with a point or a comma. A text says why it is none. */
export function typedNumber(text: string, whole: boolean): number | string {
  const typed = text.trim().replace('−', '-');
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(typed))
    return `Is ${typed} meant as ${typed.replace(',', '')} or as ${typed.replace(',', '.')}? Write it one of those ways.`;
  const number = /^[+-]?(\d+|\d*[.,]\d+)$/.test(typed) ? Number(typed.replace(',', '.')) : NaN;
  if (!Number.isFinite(number)) return `“${typed}” is not a number.`;
  if (Math.abs(number) > Number.MAX_SAFE_INTEGER) return `${typed} has too many digits.`;
  return whole && !Number.isInteger(number) ? `${typed} is not a whole number.` : number;
}

/** An empty field sets nothing. */
export function commitNumber(
  text: string,
  whole: boolean,
  set: (number: number | undefined) => Promise<string | undefined>,
): Promise<string | undefined> {
  const number = text.trim() === '' ? undefined : typedNumber(text, whole);
  return typeof number === 'string' ? Promise.resolve(number) : set(number);
}
