// A sheet's column names. The page uses this too, so it imports nothing.

/** 1 is A, and 27 is AA. */
export function columnLetters(number: number): string {
  if (number < 1) return '';
  return columnLetters(Math.floor((number - 1) / 26)) + String.fromCharCode(65 + ((number - 1) % 26));
}

export function columnNumber(letters: string): number {
  let number = 0;
  for (const letter of letters) number = number * 26 + letter.charCodeAt(0) - 64;
  return number;
}
