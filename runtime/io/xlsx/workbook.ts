import { posix } from 'node:path';
import type { ArchiveEntry } from '../archive/archive.ts';
import { FORMAT_HINTS, formatOfFile } from '../archive/file-format.ts';
import { openZip } from '../archive/zip.ts';
import type { CellTables } from './cell-text.ts';
import { readNumberKinds } from './number-formats.ts';
import { readSharedStrings } from './shared-strings.ts';
import { worksheetRows, type WorksheetRow } from './worksheet.ts';
import { parseXml, unescapeText } from './xml.ts';

/** An XLSX file. It holds nothing open, so it needs no closing. */
export interface XlsxWorkbook {
  /** In the order of their tabs, hidden ones too. */
  sheets: XlsxSheet[];
}

export interface XlsxSheet {
  name: string;
  hidden: boolean;
  /** Streams the rows from row 1, as often as wanted. */
  rows(signal?: AbortSignal): AsyncIterable<WorksheetRow[]>;
}

interface Relation {
  id: string;
  /** The last segment of its type: `worksheet`, `styles`. */
  type: string;
  part: ArchiveEntry | undefined;
}

/** Reads the list of sheets of the XLSX file at `path`. Messages call it `name`. */
export async function openWorkbook(path: string, name: string): Promise<XlsxWorkbook> {
  const notXlsx = (hint: string): Error => new Error(`"${name}" is not an XLSX workbook.${hint}`);
  const format = await formatOfFile(path);
  if (format !== 'zip') throw notXlsx(FORMAT_HINTS[format]);
  const parts = new Map((await openZip(path, name)).entries.map((part) => [part.path.toLowerCase(), part]));
  const main =
    (await relationsOf('/', parts)).find(({ type }) => type === 'officeDocument')?.part ??
    parts.get('/xl/workbook.xml');
  if (!main?.path.endsWith('.xml')) {
    const isOtherWorkbook = main !== undefined || parts.has('/mimetype');
    throw notXlsx(isOtherWorkbook ? ' Save it as an .xlsx file first.' : FORMAT_HINTS.zip);
  }

  const relations = await relationsOf(main.path, parts);
  const partOf = (type: string): ArchiveEntry | undefined => relations.find((r) => r.type === type)?.part;
  let from1904 = false;
  let isWorkbook = false;
  let tables: CellTables | undefined;
  const readTables = async (signal?: AbortSignal): Promise<CellTables> => {
    const [strings, styles] = [partOf('sharedStrings'), partOf('styles')];
    return {
      strings: strings ? await readSharedStrings(strings.read(), signal) : [],
      numberKinds: styles ? await readNumberKinds(styles.read()) : [],
      from1904,
    };
  };

  const sheets: XlsxSheet[] = [];
  await parseXml(main.read(), {
    open(element, attributes) {
      if (element === 'workbook') isWorkbook = true;
      if (element === 'workbookPr')
        from1904 ||= attributes.date1904 === '1' || attributes.date1904 === 'true';
      if (element !== 'sheet') return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      const { type, part } = relations.find((relation) => relation.id === id) ?? {};
      if (type !== 'worksheet') return;
      if (!part) throw new Error(`The workbook "${name}" is damaged: sheet "${attributes.name}" is missing.`);
      sheets.push({
        name: unescapeText(attributes.name ?? ''),
        hidden: (attributes.state ?? 'visible') !== 'visible',
        async *rows(signal) {
          tables ??= await readTables(signal);
          yield* worksheetRows(() => part.read(), tables, signal);
        },
      });
    },
  });
  if (!isWorkbook) throw notXlsx(' It is another kind of office document.');
  return { sheets };
}

async function relationsOf(source: string, parts: Map<string, ArchiveEntry>): Promise<Relation[]> {
  const folder = posix.dirname(source);
  const list = parts.get(posix.join(folder, '_rels', `${posix.basename(source)}.rels`).toLowerCase());
  const relations: Relation[] = [];
  if (!list) return relations;
  await parseXml(list.read(), {
    open(element, { Id = '', Type = '', Target = '' }) {
      if (element !== 'Relationship') return;
      const target = posix.normalize(Target.startsWith('/') ? Target : `${folder}/${Target}`);
      relations.push({ id: Id, type: posix.basename(Type), part: parts.get(target.toLowerCase()) });
    },
  });
  return relations;
}
