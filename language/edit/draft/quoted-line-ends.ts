import { tokenize } from '../../grammar/lexer.ts';
import { rawQuotes } from '../../grammar/quoting.ts';
import type { Draft } from './draft.ts';

const bareLineFeed = /(?<!\r)\n/g;

/** Gives the raw texts and columns that a change wrote the line ends of a CRLF file, which mean the same. */
export function matchLineEndsInQuotes(draft: Draft): void {
  if (draft.style.lineEnd !== '\r\n' || draft.text.search(bareLineFeed) < 0) return;
  for (const { image, startOffset } of tokenize(draft.text).tokens.toReversed()) {
    const isQuoted = image.startsWith(rawQuotes) || image.startsWith('`');
    const breaks = isQuoted ? [...image.matchAll(bareLineFeed)] : [];
    if (breaks.length === 0 || draft.model.text.includes(image)) continue;
    for (const { index } of breaks.reverse())
      draft.replace({ from: startOffset + index, to: startOffset + index }, '\r');
  }
}
