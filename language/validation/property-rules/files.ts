import { headerProblems } from '../../model/http-headers.ts';
import { closestName, didYouMean } from '../../suggestion.ts';
import { atLeast, inOrder, oneOf, type PropertyRules } from './property-rule.ts';

/** Labels of the Encoding Standard that `TextDecoder` refuses, always or on some systems. */
const rareLabels =
  /^(csiso2022kr|hz-gb-2312|iso-2022-(cn|cn-ext|kr)|replacement|x-user-defined|iso-8859-16)$/i;
const commonLabels = ['utf-8', 'utf-16', 'latin1', 'windows-1252', 'iso-8859-1', 'iso-8859-15'];

function isEncodingLabel(label: string): boolean {
  try {
    return rareLabels.test(label.trim()) || Boolean(new TextDecoder(label));
  } catch {
    return false;
  }
}

/** Blocks that get files and read them as text. */
export const fileRules: PropertyRules = {
  *HttpExtractor(values) {
    yield* atLeast(values, 'retries', 0);
    yield* atLeast(values, 'retryBackoffMilliseconds', 1000);
    yield* oneOf(values, 'retryBackoffStrategy', ['exponential', 'linear']);
    for (const problem of headerProblems(values.headers instanceof Map ? values.headers : []))
      yield { property: 'headers', ...problem };
  },
  ArchiveInterpreter: (values) => oneOf(values, 'archiveType', ['zip', 'gz']),
  GtfsRTInterpreter: (values) => oneOf(values, 'entity', ['trip_update', 'vehicle', 'alert']),
  *TextFileInterpreter({ encoding }) {
    if (typeof encoding !== 'string' || isEncodingLabel(encoding)) return;
    const suggestion = closestName(encoding, commonLabels);
    const advice = didYouMean(suggestion) || ' Common ones are "utf-8", "windows-1252" and "utf-16".';
    yield {
      property: 'encoding',
      suggestion,
      message: `There is no encoding called "${encoding}".${advice}`,
    };
  },
  *TextLineDeleter({ lines }) {
    for (const [index, line] of Array.isArray(lines) ? lines.entries() : [])
      if (typeof line === 'number' && line < 1)
        yield { property: 'lines', index, message: 'Lines count from 1.' };
  },
  TextRangeSelector(values) {
    const tooLow = [...atLeast(values, 'lineFrom', 1), ...atLeast(values, 'lineTo', 1)];
    return tooLow.length > 0 ? tooLow : inOrder(values, 'lineFrom', 'lineTo');
  },
};
