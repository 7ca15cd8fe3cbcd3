// For the specs of changes.
import { parse, type ParseOptions } from '../parse.ts';
import { ChangeRefused, type Change } from './change.ts';
import { edit } from './edit.ts';

/** The text after the changes. */
export async function edited(
  changes: Change | Change[],
  text: string,
  options?: ParseOptions,
): Promise<string> {
  let model = await parse(text, options);
  for (const change of [changes].flat()) model = await edit(model, change);
  return model.text;
}

/** Why the change is refused. */
export async function refusal(change: Change, text: string): Promise<string> {
  try {
    return `Not refused: ${await edited(change, text)}`;
  } catch (error) {
    if (error instanceof ChangeRefused) return error.message;
    throw error;
  }
}

/** The text of some pipes after a change to the pipeline `P`, whose blocks `A` to `E` all fit each other. */
export async function editedPipes(changes: Change | Change[], pipes: string): Promise<string> {
  const head = 'pipeline P {';
  const blocks = ['A', 'B', 'C', 'D', 'E'].map(
    (name) => `\n    block ${name} oftype RowDeleter { delete: []; }`,
  );
  const text = await edited(changes, `${head}${pipes}${blocks.join('')}\n}`);
  return text.slice(head.length, text.indexOf('\n    block '));
}
