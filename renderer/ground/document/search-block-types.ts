import type { BlockTypeView } from '../../../language/view/document-view.ts';

/** The types in which every word occurs, best first. With no words: those that are not advanced. */
export function searchBlockTypes(types: BlockTypeView[], search: string): BlockTypeView[] {
  const wanted = search.trim().toLowerCase();
  if (wanted === '') return types.filter((type) => !type.advanced);
  const words = wanted.split(/\s+/);
  const holdsAll = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  const rankOf = ({ title, name, category, help, keywords, advanced }: BlockTypeView): number | undefined => {
    if (title.toLowerCase() === wanted || name.toLowerCase() === wanted) return 0;
    const known = `${title} ${keywords.join(' ')}`;
    const found = [title, known, `${known} ${name}`, `${known} ${name} ${category} ${help}`].findIndex(
      holdsAll,
    );
    return found < 0 ? undefined : 1 + 2 * found + Number(advanced);
  };
  return types
    .flatMap((type) => {
      const rank = rankOf(type);
      return rank === undefined ? [] : [{ type, rank }];
    })
    .sort((a, b) => a.rank - b.rank)
    .map(({ type }) => type);
}
