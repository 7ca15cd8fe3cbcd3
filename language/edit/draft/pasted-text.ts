import { tokenize } from '../../grammar/lexer.ts';
import { parse, type Model } from '../../parse.ts';
import { trailingComments } from '../../comments.ts';
import { ChangeRefused } from '../change.ts';

/** Reads a whole file, or loose blocks, pipes and definitions, also from inside a chat's code fence. */
export async function parsePasted(pasted: string, target: Model): Promise<Model> {
  const fenced = /^[ \t]*```\w*[ \t]*\r?\n([^]*?)^[ \t]*```/m.exec(pasted)?.[1];
  const model = await parse(asFile(pasted), target.options);
  if (model.hasSyntaxErrors && fenced !== undefined) return parsePasted(fenced, target);
  const [problem] = model.source.parsed.parserErrors;
  if (problem) throw new ChangeRefused(`This is not Jayvee text that can be pasted. ${problem.message}`);
  if (model.ast.elements.length === 0) throw new ChangeRefused('There is nothing to paste.');
  return model;
}

/** Gathers the blocks and pipes that stand outside any pipeline into one. */
function asFile(text: string): string {
  const { tokens } = tokenize(text);
  const parts = { file: '', loose: '' };
  let first = 0;
  let offset = 0;
  let depth = 0;
  tokens.forEach(({ image, startOffset }, index) => {
    depth += image === '{' ? 1 : image === '}' ? -1 : 0;
    const kind = tokens[first]?.tokenType.name ?? '';
    const isLast = index === tokens.length - 1;
    if (
      !isLast &&
      (depth > 0 || (image !== ';' && (image !== '}' || kind === 'use' || tokens[index + 1]?.image === ';')))
    )
      return;
    const end = startOffset + image.length;
    const statement = text.slice(offset, end) + trailingComments(text, end);
    parts[/^(block|pipe|ID)$/.test(kind) ? 'loose' : 'file'] +=
      statement + (/[\r\n]/.test(text[offset + statement.length] ?? '') ? '' : '\n');
    offset += statement.length;
    first = index + 1;
  });
  return parts.loose === '' ? text : `pipeline Pasted {\n${parts.loose}\n}\n${parts.file}`;
}
