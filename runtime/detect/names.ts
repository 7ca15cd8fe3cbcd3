import { unescape } from 'node:querystring';

/** A file's name without its endings: `counts-2025.csv.gz` gives `counts-2025`. */
export function stemOf(fileName: string): string {
  return fileName.replace(/(\.(csv|tsv|tab|psv|txt|dat|data|xlsx|xlsm|zip|gz|jv))+$/i, '') || 'data';
}

/** A name from a web address or an upload, as one that every system takes for a file. */
export function safeName(name: string): string {
  const safe = unescape(name).replace(/[\p{Cc}<>:"/\\|?*]+/gu, '-');
  return safe.slice(-120).replace(/^[. ]+|[. ]+$/g, '') || 'data';
}

function wordsOf(text: string): string[] {
  return (
    text
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .replaceAll('ß', 'ss')
      .match(/[A-Za-z0-9]+/g) ?? []
  );
}

/** A name for Jayvee. None starts with a digit, or like a cell (`CO2`), which Jayvee 0.6.4 would refuse. */
export function jayveeName(text: string, fallback: string): string {
  const capitalised = (word: string): string =>
    word[0]!.toUpperCase() + (/[a-z]/.test(word) ? word.slice(1) : word.slice(1).toLowerCase());
  const name = wordsOf(text).slice(0, 5).map(capitalised).join('');
  return /^([A-Z]*\d|$)/.test(name) ? fallback + name : name;
}

/** A name that needs no quotes in SQL, where the text allows one. */
export function tableName(text: string): string {
  const name = wordsOf(text).join('_').toLowerCase();
  return /^(\d|sqlite_)/.test(name) ? `data_${name}` : name || 'data';
}

/** `wanted`, or else `wanted2` and so on. The name is added to `taken`. */
export function claimName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted}${number}`;
  taken.add(name);
  return name;
}
