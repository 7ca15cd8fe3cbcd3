import { columnLetters } from '../../language/model/column-letters.ts';
import type { BlockContext } from '../executor.ts';
import type { SheetRow } from '../values.ts';
import { likelyName, quotedList, whyNotInHeader } from './misfits.ts';

/** Warns of each wanted name that the header lacks, or has more than once. */
export function warnOfHeader(
  wanted: string[],
  header: SheetRow,
  { property, ifAbsent }: { property: string; ifAbsent: string },
  context: BlockContext<unknown>,
): void {
  const indexesByName = Map.groupBy(header.keys(), (index) => header[index]);
  const taken = new Set(wanted);
  const undeclared = header.filter((name): name is string => name !== undefined && !taken.has(name));
  for (const column of wanted) {
    const positions = indexesByName.get(column)?.map((index) => index + 1) ?? [];
    if (positions.length === 0) {
      context.warn(
        `The file has no column ${quotedList([column])}, so ${ifAbsent}.${whyNotInHeader(column, header, taken)}`,
        property,
        { kind: 'missing-column', column, suggestion: likelyName(column, undeclared) },
      );
    } else if (positions.length > 1) {
      const times = positions.length === 2 ? 'twice' : `${positions.length} times`;
      const letters = new Intl.ListFormat('en-GB').format(positions.slice(0, 12).map(columnLetters));
      context.warn(
        `${quotedList([column])} is in the header ${times}, in the columns ${letters}. Only the first is read. Give each a name of its own.`,
        property,
        { kind: 'repeated-column', column, positions },
      );
    }
  }
}
