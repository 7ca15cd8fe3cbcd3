import { StringDecoder } from 'node:string_decoder';
import { SaxesParser } from 'saxes';
import { limits } from '../../limits.ts';

export type Attributes = Record<string, string | undefined>;

/** Element names come without their namespace prefix. */
export interface XmlHandler {
  open(name: string, attributes: Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

interface XmlParser {
  write(text: string): void;
  close(): void;
}

function xmlParser(handler: XmlHandler): XmlParser {
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  const parser = new SaxesParser({ position: false });
  parser.on('opentag', (tag) => handler.open(local(tag.name), tag.attributes as Attributes));
  parser.on('closetag', (tag) => handler.close?.(local(tag.name)));
  parser.on('text', (text) => handler.text?.(text));
  parser.on('cdata', (text) => handler.text?.(text));
  parser.on('error', (error) => {
    throw new Error(`The workbook is damaged: ${error.message}`);
  });
  return parser;
}

export async function parseXml(bytes: AsyncIterable<Uint8Array>, handler: XmlHandler): Promise<void> {
  const parser = xmlParser(handler);
  for await (const text of decode(bytes)) parser.write(text);
  parser.close();
}

/**
 * Reads a long list of `element`s, and pauses after each chunk. An XML parser is several times
 * slower than a regular expression, so each element is first offered to `shortcut`, which takes the
 * plain shapes that spreadsheet programs write. All that it declines goes through the parser.
 */
export async function* parseXmlList(
  bytes: AsyncIterable<Uint8Array>,
  element: string,
  handler: XmlHandler,
  /** `end` is where the element's closing tag starts. */
  shortcut: (text: string, start: number, end: number) => boolean,
): AsyncGenerator<void> {
  const closingTag = `</${element}>`;
  let betweenElements = false;
  const parser = xmlParser({
    open(name, attributes) {
      betweenElements = false;
      handler.open(name, attributes);
    },
    close(name) {
      betweenElements = name === element;
      handler.close?.(name);
    },
    text: (text) => handler.text?.(text),
  });
  let charactersWithoutTag = 0;
  let rest = '';
  for await (const chunk of decode(bytes)) {
    const text = rest + chunk;
    let start = 0;
    for (let end; (end = text.indexOf(closingTag, start)) >= 0; start = end + closingTag.length) {
      if (betweenElements && shortcut(text, start, end)) continue;
      betweenElements = false;
      parser.write(text.slice(start, end + closingTag.length));
    }
    rest = text.slice(start);
    if (start > 0) charactersWithoutTag = 0;
    else {
      // No such closing tag in a whole chunk: names have a prefix here, or the list is over.
      charactersWithoutTag = rest.includes('<') ? 0 : charactersWithoutTag + rest.length;
      if (charactersWithoutTag > limits.lineLength) {
        throw new Error(
          `A cell of the workbook is longer than the limit of ${limits.lineLength} characters.`,
        );
      }
      parser.write(rest);
      rest = '';
      betweenElements = false;
    }
    yield;
  }
  parser.write(rest);
  parser.close();
  yield;
}

async function* decode(bytes: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  let decoder: StringDecoder | undefined;
  for await (const chunk of bytes) {
    decoder ??= new StringDecoder(chunk[0] === 0xff && chunk[1] === 0xfe ? 'utf16le' : 'utf8');
    yield decoder.write(chunk);
  }
}

/** Undoes `_x000D_`, the way in which a workbook holds characters that XML cannot. */
export function unescapeText(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(/_x([0-9A-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
