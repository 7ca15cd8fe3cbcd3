import { useDocument } from './document-store.ts';

/** `start`, followed by the words of `subject` and, if the file has that name already, a number. */
export function freeName(start: string, subject = ''): string {
  const { definitions = [], graphs = [] } = useDocument.getState().view ?? {};
  const taken = new Set(
    [...definitions, ...graphs, ...graphs.flatMap(({ blocks }) => blocks)].map(({ name }) => name),
  );
  const words =
    subject
      .normalize('NFD')
      .replaceAll(/\p{M}/gu, '')
      .match(/[a-z\d]+/gi) ?? [];
  const wanted = start + words.map((word) => word[0]!.toUpperCase() + word.slice(1)).join('');
  let name = wanted;
  for (let count = 2; taken.has(name); count++) name = `${wanted}${count}`;
  return name;
}
