const WHAT_WORKS = 'A pipeline can start from CSV, TSV or XLSX, also inside a zip or gz file.';

/* oxlint-disable no-control-regex */
const SIGNATURES: [RegExp, string][] = [
  [/^\xd0\xcf\x11\xe0/, 'is an old .xls workbook, or has a password. Save it as a plain .xlsx file first.'],
  [/^(\xff\xfe\0\0|\0\0\xfe\xff)/, 'is stored as UTF-32. Save it as UTF-8 first.'],
  [/^%PDF-/, `is a PDF document. ${WHAT_WORKS}`],
  [/^SQLite format 3\0/, `is a SQLite database already. ${WHAT_WORKS}`],
  [/^PAR1\x15/, `is a Parquet file. ${WHAT_WORKS}`],
  [
    /^(7z\xbc\xaf|Rar!\x1a|BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd)/,
    'is neither a zip nor a gz archive. Unpack it first.',
  ],
  [/^[^]{257}ustar[\0 ]/, 'is a tar archive. Unpack it first.'],
];

/** Throws the reason if the first bytes are those of another format. */
export function refuseOtherFormat(name: string, head: Buffer): void {
  const start = head.toString('latin1', 0, 512);
  const known = SIGNATURES.find(([signature]) => signature.test(start));
  if (known) throw new Error(`"${name}" ${known[1]}`);
}

/** Throws the reason if the decoded start of a file is no table. */
export function refuseOtherText(name: string, text: string): void {
  const start = text.slice(0, 4096).trimStart();
  const refuse = (reason: string): never => {
    throw new Error(`"${name}" ${reason}`);
  };
  if (text.trim() === '') refuse('is empty.');
  const controls = start.match(/[\x01-\x08\x0e-\x19]/g)?.length ?? 0;
  const zeros = start.match(/\0/g)?.length ?? 0;
  if (controls > 2 + start.length / 100 || zeros > start.length * 0.9) refuse(`is not text. ${WHAT_WORKS}`);
  if (/^(<!--[^]*?-->\s*)*<(!doctype html|html|head|body|table|meta|script)[\s>]/i.test(start)) {
    refuse('is a web page, not a data file. If it offers a download, use the address of that link.');
  }
  if (/^<(\?xml\s|\w+(:\w+)?\s+xmlns)/.test(start)) refuse(`is XML. ${WHAT_WORKS}`);
  if (/^(\[\s*)?\{\s*("[^"]*"\s*:|\})|^\[\s*\[/.test(start)) refuse(`is JSON. ${WHAT_WORKS}`);
  if (start.startsWith('version https://git-lfs.'))
    refuse('is a Git LFS pointer. Fetch the real file first.');
}
