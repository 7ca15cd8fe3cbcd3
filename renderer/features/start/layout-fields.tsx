import { useId, type ReactNode } from 'react';
import type { Choices, Reading } from '../../../app/contract/start.ts';
import { counted } from '../../ground/ui/quantities.ts';

type Options = [value: string, label: string][];

const SEPARATORS: Options = [
  [',', 'Comma ,'],
  [';', 'Semicolon ;'],
  ['\t', 'Tab'],
  ['|', 'Vertical bar |'],
  [' ', 'Space'],
  [':', 'Colon :'],
];

const QUOTES: Options = [
  ['"', 'Double "…"'],
  ["'", "Single '…'"],
  ['', 'None'],
];

const ENCODINGS: Options = [
  ['utf-8', 'Unicode (UTF-8)'],
  ['utf-16le', 'Unicode (UTF-16)'],
  ['windows-1252', 'Western (Windows-1252)'],
  ['macintosh', 'Western (Mac)'],
  ['windows-1250', 'Central European (Windows-1250)'],
  ['iso-8859-2', 'Central European (ISO 8859-2)'],
  ['windows-1257', 'Baltic (Windows-1257)'],
  ['windows-1251', 'Cyrillic (Windows-1251)'],
  ['koi8-r', 'Cyrillic (KOI8-R)'],
  ['windows-1253', 'Greek (Windows-1253)'],
  ['windows-1254', 'Turkish (Windows-1254)'],
  ['windows-1255', 'Hebrew (Windows-1255)'],
  ['windows-1256', 'Arabic (Windows-1256)'],
  ['windows-874', 'Thai (Windows-874)'],
  ['windows-1258', 'Vietnamese (Windows-1258)'],
  ['gbk', 'Chinese, simplified (GBK)'],
  ['big5', 'Chinese, traditional (Big5)'],
  ['shift_jis', 'Japanese (Shift JIS)'],
  ['euc-jp', 'Japanese (EUC-JP)'],
  ['euc-kr', 'Korean (EUC-KR)'],
];

const HEIGHTS: Options = [
  ['0', 'No header'],
  ...[1, 2, 3, 4, 5].map((rows): Options[0] => [`${rows}`, counted(rows, 'row')]),
];

interface PickerProps {
  label: string;
  value: string | undefined;
  options: Options;
  /** Its share of the row's width. */
  grow?: number;
  onPick: (value: string) => void;
}

/** Shows nothing where the file has no such setting. */
export function Picker({ label, value, options, grow = 3, onPick }: PickerProps): ReactNode {
  const id = useId();
  if (value === undefined) return null;
  const all: Options = options.some(([known]) => known === value) ? options : [...options, [value, value]];
  return (
    <div className="labelled" style={{ flex: `${grow} 1 ${grow * 40}px` }}>
      <label htmlFor={id}>{label}</label>
      <select id={id} className="field" value={value} onChange={(event) => onPick(event.target.value)}>
        {all.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}

interface LayoutFieldsProps {
  reading: Reading;
  choices: Choices;
  onChange: (choices: Choices) => void;
}

/** A change forgets the choices that were made for cells which it does away with. */
export function LayoutFields({ reading, choices, onChange }: LayoutFieldsProps): ReactNode {
  const { entry, sheet, encoding, delimiter, enclosing, header } = { ...reading, ...choices };
  const { columns: _columns, answers: _answers, ...layout } = choices;
  const starts = reading.top.flatMap((text, above): Options => {
    if (above + 1 !== header.row) return text ? [[`${above + 1}`, `Row ${above + 1}: ${text}`]] : [];
    return [
      [`${header.row}`, `Row ${header.row}${above > 0 ? ` (${counted(above, 'title row')} above)` : ''}`],
    ];
  });
  return (
    <>
      <Picker
        label="File in the archive"
        grow={4}
        value={reading.entries && entry}
        options={reading.entries?.map((path) => [path, path.slice(1)]) ?? []}
        onPick={(entry) => onChange({ entry })}
      />
      <Picker
        label="Sheet"
        grow={4}
        value={reading.sheets && sheet}
        options={reading.sheets?.map((name) => [name, name]) ?? []}
        onPick={(sheet) => onChange({ entry: choices.entry, sheet })}
      />
      <Picker
        label="Separator"
        value={reading.delimiter && delimiter}
        options={SEPARATORS}
        onPick={(delimiter) => onChange({ ...layout, delimiter })}
      />
      <Picker
        label="Quotes"
        value={reading.delimiter && enclosing}
        options={QUOTES}
        onPick={(enclosing) => onChange({ ...layout, enclosing })}
      />
      <Picker
        label="Encoding"
        grow={5}
        value={reading.encoding && encoding}
        options={ENCODINGS}
        onPick={(encoding) => onChange({ ...choices, encoding })}
      />
      <Picker
        label={header.rows > 0 ? 'Header' : 'First row'}
        grow={5}
        value={`${header.row}`}
        options={starts}
        onPick={(row) => onChange({ ...layout, header: { ...header, row: Number(row) } })}
      />
      <Picker
        label="Header height"
        value={`${header.rows}`}
        options={HEIGHTS}
        onPick={(rows) => onChange({ ...layout, header: { ...header, rows: Number(rows) } })}
      />
    </>
  );
}
