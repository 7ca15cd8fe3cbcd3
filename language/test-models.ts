// For specs: models over files in memory, and diagnostics drawn into the text.
import { parse, type Model, type ParseOptions } from './parse.ts';
import type { Diagnostic } from './validation/diagnostic.ts';

export type Files = Record<string, string>;

export const parseWith = (text: string, files: Files = {}, options: ParseOptions = {}): Promise<Model> =>
  parse(text, {
    path: '/work/main.jv',
    readFile: async (path) => files[path.replace('/work/', '')],
    ...options,
  });

/** The text without its marks. */
export const unmarked = (text: string): string => text.replace(/«[a-z-]+:|»/g, '');

/** The model's text with `«code:…»` around the range of each diagnostic. */
export function marked(model: Model, diagnostics: Diagnostic[] = model.diagnostics): string {
  const { textDocument } = model.document;
  const marks = diagnostics.flatMap(({ range, code }) => [
    { offset: textDocument.offsetAt(range.start), text: `«${code}:` },
    { offset: textDocument.offsetAt(range.end), text: '»' },
  ]);
  return marks
    .sort((a, b) => b.offset - a.offset || b.text.length - a.text.length)
    .reduce((text, mark) => text.slice(0, mark.offset) + mark.text + text.slice(mark.offset), model.text);
}

/** Validates a marked text afresh, and marks it again. Loose blocks are left out, since most samples have some. */
export async function remarked(text: string, files?: Files): Promise<string> {
  const model = await parseWith(unmarked(text), files);
  const aboutLooseBlocks = /unconnected-block|no-extractor/;
  const shown = model.diagnostics.filter(
    ({ code }) => aboutLooseBlocks.test(text) || !aboutLooseBlocks.test(code),
  );
  return marked(model, shown);
}
