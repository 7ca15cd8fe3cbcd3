import { globSync, readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parse } from '../language/parse.ts';
import { isError } from '../language/validation/diagnostic.ts';
import { parameterProblems } from '../language/validation/parameters.ts';

const casesIn = (folder: string) => globSync(`${folder}/*/*.jv`, { cwd: import.meta.dirname }).sort();

async function check(name: string) {
  const path = join(import.meta.dirname, name);
  const text = readFileSync(path, 'utf8');
  const model = await parse(text, {
    path,
    readFile: (file) => readFile(file, 'utf8').catch(() => undefined),
  });
  return { model, errors: [...model.diagnostics, ...parameterProblems(model)].filter(isError) };
}

describe('valid', () => {
  it.each(casesIn('valid'))('%s', async (name) => {
    const { model, errors } = await check(name);
    expect(errors).toEqual([]);
    if (name.includes('v0.6')) expect([model.syntax, model.obstacles]).toEqual(['v0.6', []]);
    if (name.includes('next')) expect(model.syntax).toBe('next');
  });
});

describe('invalid', () => {
  it.each(casesIn('invalid'))('%s', async (name) => {
    const { model, errors } = await check(name);
    const lines = model.text.split('\n');
    expect(errors.map(({ range }) => lines[range.start.line])).toContainEqual(
      expect.stringContaining('// error:'),
    );
    expect(new Set(errors.map(({ code }) => code)).size, 'one mistake, one kind of message').toBe(1);
  });
});
