// Writes language/generated/: the AST and grammar modules, and the standard library as strings.
import { globSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { generate } from 'langium-cli';

const folder = `${import.meta.dirname}/../language`;

// Langium asks before it replaces a folder that holds files of ours.
rmSync(`${folder}/generated`, { recursive: true, force: true });
if (!(await generate({ file: `${folder}/grammar/langium-config.json` })))
  throw new Error('The grammar has errors.');

const sources = globSync('*.jv', { cwd: `${folder}/library` })
  .sort()
  .map((file) => [basename(file), readFileSync(`${folder}/library/${file}`, 'utf8')]);
writeFileSync(
  `${folder}/generated/library.ts`,
  `export const librarySources: Record<string, string> = ${JSON.stringify(Object.fromEntries(sources), null, 2)};\n`,
);
