// What the generated pages of docs/ are made with.
import { format, resolveConfig } from 'prettier';

export const code = (text: string): string => `\`${text}\``;

export function table(head: string[], rows: string[][]): string {
  const line = (cells: string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [head, head.map(() => '---'), ...rows].map(line).join('\n');
}

export const page = async (file: string, paragraphs: string[]): Promise<string> =>
  format(paragraphs.join('\n\n'), { ...(await resolveConfig(file)), parser: 'markdown' });
