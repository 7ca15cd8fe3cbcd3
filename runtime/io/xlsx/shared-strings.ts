import { parseXmlList, unescapeText } from './xml.ts';

const PLAIN_STRING = /\s*<si><t(?: xml:space="preserve")?>([^<&\r]*)<\/t>/y;

/** Collects the text of a string element: its runs joined, without phonetic hints. */
export class RichText {
  private parts = '';
  private inText = false;
  private inPhonetic = false;

  open(name: string): void {
    if (name === 'rPh') this.inPhonetic = true;
    this.inText = name === 't' && !this.inPhonetic;
  }

  close(name: string): void {
    if (name === 'rPh') this.inPhonetic = false;
    this.inText = false;
  }

  text(text: string): void {
    if (this.inText) this.parts += text;
  }

  /** Gives the text and starts anew. */
  take(): string {
    const text = this.parts;
    this.parts = '';
    return text;
  }
}

/** The table of texts that a workbook's cells point into. */
export async function readSharedStrings(
  bytes: AsyncIterable<Uint8Array>,
  signal?: AbortSignal,
): Promise<string[]> {
  const strings: string[] = [];
  const rich = new RichText();
  const chunks = parseXmlList(
    bytes,
    'si',
    {
      open: (name) => rich.open(name),
      text: (text) => rich.text(text),
      close(name) {
        rich.close(name);
        if (name === 'si') strings.push(unescapeText(rich.take()));
      },
    },
    (text, start, end) => {
      PLAIN_STRING.lastIndex = start;
      const match = PLAIN_STRING.exec(text);
      if (!match || PLAIN_STRING.lastIndex !== end) return false;
      strings.push(unescapeText(match[1]!));
      return true;
    },
  );
  for await (const _ of chunks) signal?.throwIfAborted();
  return strings;
}
