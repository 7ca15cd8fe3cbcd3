import { globSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, it } from 'vitest';
import { descriptionOf, touchesAnything } from '../../language/model/block-description.ts';
import { ioTypeOf } from '../../language/model/block-type.ts';
import { library } from '../../language/sources/library.ts';
import { builtinBlocks } from './registry.ts';

const types = library
  .files()
  .flatMap(({ ast }) => ast.elements)
  .filter((element) => element.$type === 'BlockTypeDefinition' && element.kind !== 'composite');

it.each(types.map((type) => [type.name, type]))(
  '%s has an executor and says what it touches',
  async (name, type) => {
    expect(builtinBlocks.library, 'a file of its name in a folder of runtime/blocks/').toHaveProperty(name);
    expect(await builtinBlocks.library[name]()).toHaveProperty('default.run');

    const { effects, files } = descriptionOf(type);
    expect(effects, 'tags that can be understood').toBeDefined();
    if (ioTypeOf(type, 'output') === 'None') expect(effects.writes, '@writes').not.toEqual([]);
    if (ioTypeOf(type, 'input') === 'None')
      expect(touchesAnything(effects), '@reads or @contacts').toBe(true);
    const declared = [...effects.reads, ...effects.writes].map(({ property }) => property);
    expect(declared, 'each path with a control').toEqual(
      expect.arrayContaining(files.map(({ property }) => property)),
    );
  },
);

it('has a declaration for each executor', () => {
  const executors = globSync(join(import.meta.dirname, '*/*.ts'))
    .filter((file) => /^export default/m.test(readFileSync(file, 'utf8')) && !file.endsWith('.spec.ts'))
    .map((file) => basename(file, '.ts').replaceAll('-', ''));
  expect(new Set(executors)).toEqual(new Set(types.map(({ name }) => name.toLowerCase())));
});
