import type { BlockContext, BlockExecutor } from '../../executor.ts';
import { Decoder } from '../../io/text/decoder.ts';
import { lineSplitter } from '../../io/text/line-splitter.ts';
import type { FileValue, TextBatch, TextValue } from '../../values.ts';

interface Settings {
  encoding: string;
  lineBreak?: RegExp;
}

/** A source may give its bytes all at once. The blocks after this one work best on small batches. */
const largestChunk = 64 * 1024;

export default {
  run(file, context) {
    const { encoding, lineBreak } = context.properties;
    let decoder: Decoder;
    try {
      decoder = new Decoder(encoding);
    } catch {
      throw context.error(
        `"${encoding}" is not the name of an encoding. Try "utf-8" or "windows-1252".`,
        'encoding',
      );
    }
    return { kind: 'text', name: file.name, lineBreak, batches: linesOf(file, decoder, context) };
  },
} satisfies BlockExecutor<FileValue, TextValue, Settings>;

async function* linesOf(
  file: FileValue,
  decoder: Decoder,
  context: BlockContext<Settings>,
): AsyncGenerator<TextBatch> {
  const splitter = lineSplitter(context.properties.lineBreak);
  let warned = false;
  const split = (next: () => TextBatch): TextBatch => {
    let batch: TextBatch;
    try {
      batch = next();
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      throw context.error(
        `${error.message} Check lineBreak, and that "${file.name}" is a text file.`,
        'lineBreak',
      );
    }
    const misfit = warned ? undefined : misfitOf(batch, decoder, file.name);
    if (misfit) context.warn(misfit, 'encoding');
    warned ||= misfit !== undefined;
    return batch;
  };

  for await (const chunk of file.batches) {
    for (let start = 0; start < chunk.length; start += largestChunk) {
      yield split(() => splitter.push(decoder.push(chunk.subarray(start, start + largestChunk))));
    }
  }
  // A sample may end in the middle of a character.
  if (!context.inputIsSample) yield split(() => splitter.push(decoder.end()));
  const rest = split(() => splitter.end());
  yield context.inputIsSample ? withoutUnfinishedLine(rest) : rest;
  if (!warned && decoder.looksLikeUtf8) {
    context.warn(
      `"${file.name}" is read as ${decoder.encoding}, but it looks like UTF-8, so some letters come out wrong. Set encoding to "utf-8".`,
      'encoding',
    );
  }
}

function withoutUnfinishedLine(batch: TextBatch): TextBatch {
  if (batch.breaks.at(-1) !== '' || batch.lines.at(-1) === 1) return batch;
  return {
    texts: batch.texts.slice(0, -1),
    breaks: batch.breaks.slice(0, -1),
    lines: batch.lines.slice(0, -1),
  };
}

function misfitOf({ texts, lines }: TextBatch, decoder: Decoder, name: string): string | undefined {
  const first = lines[0] === 1 ? texts[0]! : '';
  if (first.startsWith('PK\x03\x04')) {
    return `"${name}" is a zip archive or an Excel workbook, not text. Open it with an ArchiveInterpreter or an XLSXInterpreter.`;
  }
  if (first[0] === '\x1f' && first[2] === '\x08') {
    return `"${name}" is packed with gzip. Open it with an ArchiveInterpreter first.`;
  }
  if (first.split('\0', 3).length === 3) {
    const encoding = first.startsWith('\0') ? 'utf-16be' : 'utf-16le';
    return `"${name}" holds zero bytes, so it is UTF-16 or no text at all. Try setting encoding to "${encoding}".`;
  }
  const bad = decoder.sawBadBytes ? texts.findIndex((text) => text.includes('\uFFFD')) : -1;
  if (bad < 0) return undefined;
  const likely = decoder.encoding === 'utf-8' ? 'windows-1252' : 'utf-8';
  return `Line ${lines[bad]} of "${name}" holds bytes that are not ${decoder.encoding}; they are read as \uFFFD. Set encoding to that of the file, perhaps "${likely}".`;
}
