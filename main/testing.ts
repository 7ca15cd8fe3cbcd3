// `jayvee-studio/testing`: for the tests of extensions.
import type { Diagnostic } from '../language/validation/diagnostic.ts';
import { registryWith, type Extension } from '../runtime/extensions/extension.ts';
import {
  collecting,
  ioTypeOf,
  streamOf,
  type PlainInput,
  type PlainOutput,
} from '../runtime/extensions/plain-data.ts';
import type { BlockReport, RejectedRow } from '../runtime/report.ts';
import { runWith, type RunOptions } from '../runtime/run.ts';
import { parse } from './library.ts';

export type { PlainInput, PlainOutput };

export interface ValidateOptions {
  extensions?: readonly Extension[];
  /** What imports are relative to. */
  path?: string;
}

/** The errors and warnings of a text. */
export async function validate(
  text: string,
  { extensions = [], path }: ValidateOptions = {},
): Promise<Diagnostic[]> {
  const model = await parse(text, { path, extensions });
  return model.diagnostics.filter(({ severity }) => severity <= 2);
}

export interface RunBlockOptions extends Pick<
  RunOptions,
  'extensions' | 'parameters' | 'workingDirectory' | 'signal'
> {
  /** None for an extractor. */
  input?: PlainInput;
  /**
   * For a block with several pipes: one for each, behind `input` if that is given. A pipe enters the input that it
   * names, else the first. `block` names the block that feeds it.
   */
  inputs?: (PlainInput & { input?: string; block?: string })[];
  /** Jayvee text with the transforms, value types and constraints that the block names. */
  definitions?: string;
  /** How many bytes, lines or rows the block gets at a time. A block must work with any number. */
  batchSize?: number;
}

export interface BlockResult extends PlainOutput {
  /** Why the block failed, if it did. */
  error?: string;
  warnings: string[];
  rejected: RejectedRow[];
  report: BlockReport;
}

/**
 * Runs one block, given as its type and body: `CSVInterpreter { delimiter: ";"; }`. A loader does write.
 * Rejects if that text has an error, or fails the block's `check`.
 */
export async function runBlock(block: string, options: RunBlockOptions = {}): Promise<BlockResult> {
  const { input, inputs = [], extensions = [], definitions = '', batchSize = Infinity } = options;
  const pipes: typeof inputs = input ? [input, ...inputs] : inputs;
  const sources = pipes.map((given, index): Extension => {
    const stream = streamOf(given, batchSize);
    return {
      declarations: `publish builtin blocktype TestInput${index} { input a oftype None; output b oftype ${ioTypeOf(given)}; }`,
      blocks: { [`TestInput${index}`]: { run: () => stream } },
    };
  });
  const all = [...sources, ...extensions];
  const feed = pipes
    .map((given, index) => {
      const name = given.block ?? `Input${index > 0 ? index + 1 : ''}`;
      return `${name} -> Tested${given.input ? `.${given.input}` : ''}; block ${name} oftype TestInput${index} { }`;
    })
    .join(' ');
  const model = await parse(`pipeline Test { ${feed} block Tested oftype ${block}\n}\n${definitions}`, {
    extensions: all,
  });

  const outputs = new Map<string, PlainOutput>();
  const rejected: RejectedRow[] = [];
  const { problems, pipelines } = await runWith(model, {
    ...options,
    registry: registryWith(all),
    unpiped: true,
    onRejected: (row) => rejected.push(row),
    tap: (name, value) => collecting(value, outputs.set(name, {}).get(name)!),
  });

  const blocks = pipelines[0]?.blocks ?? [];
  const report = blocks.find(({ name }) => name === 'Tested');
  const messages = (list: typeof problems, wanted: string): string[] =>
    list.filter(({ severity }) => severity === wanted).map(({ message }) => message);
  if (!report) throw new Error(messages(problems, 'error').join('\n'));
  const [error] = messages(report.problems, 'error');
  const output = error === undefined ? outputs.get(blocks.at(-1)!.name) : undefined;
  return { ...output, error, warnings: messages(report.problems, 'warning'), rejected, report };
}
