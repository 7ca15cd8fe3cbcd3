const formulaStart = /^(?:[\t\r]|\s*[=+\-@])/;
const plainNumber = /^\s*[+-](?:\d[\d.,]*(?:e[+-]?\d+)?|[.,]\d+)?\s*$/i;

/** Whether a spreadsheet would calculate this text. A signed number or a lone sign is harmless. */
export function looksLikeFormula(text: string): boolean {
  return formulaStart.test(text) && !plainNumber.test(text);
}

export function neutraliseFormula(text: string): string {
  return looksLikeFormula(text) ? `'${text}` : text;
}
