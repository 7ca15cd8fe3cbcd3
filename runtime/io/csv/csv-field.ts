import type { CsvDialect } from './csv-parser.ts';

/** The function from a text to its field in a CSV file. */
export function fieldWriter({ delimiter, enclosing, enclosingEscape }: CsvDialect): (text: string) => string {
  const quote = enclosing || '"';
  const escapedQuote = ((enclosing && enclosingEscape) || quote) + quote;
  const marks = [delimiter, '\r', '\n', ...(enclosing ? [enclosing, '|'] : [])];
  const needsQuotes = new RegExp(marks.map((mark) => RegExp.escape(mark)).join('|'));
  const needsCare = new RegExp(`${needsQuotes.source}|\\0`);
  return (text) => {
    if (!needsCare.test(text)) return text;
    const plain = text.replaceAll('\0', '');
    return needsQuotes.test(plain) ? quote + plain.replaceAll(quote, () => escapedQuote) + quote : plain;
  };
}
