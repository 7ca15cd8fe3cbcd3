// Writes language/generated/: the AST and grammar modules, and the standard library as strings.
// And runtime/generated/: where the executor of each of the library's blocks is.
import { globSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, sep } from 'node:path';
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

// `GtfsRTInterpreter` is in gtfs-rt-interpreter.ts. registry.spec.ts fails for a type that has no such file.
const runtime = `${import.meta.dirname}/../runtime`;
const files = globSync('blocks/*/*.ts', { cwd: runtime }).map((file) => file.replaceAll(sep, '/'));
const executors = sources
  .flatMap(([, text]) =>
    Array.from(text!.matchAll(/^publish builtin blocktype (\w+)/gm), (match) => match[1]!),
  )
  .flatMap((type) => {
    const file = files.find((path) => basename(path, '.ts').replaceAll('-', '') === type.toLowerCase());
    return file ? `  ${type}: () => import('../${file}'),\n` : [];
  });
mkdirSync(`${runtime}/generated`, { recursive: true });
writeFileSync(`${runtime}/generated/executors.ts`, `export const executors = {\n${executors.join('')}};\n`);
