import { closestName, didYouMean } from '../suggestion.ts';
import type { Token } from './lexer.ts';
import { precedence } from './precedence.ts';
import { nameOfColumn } from './quoting.ts';
import { statementsIn } from './statements.ts';
import { reservedWords, startsLikeCell } from './words.ts';

/** Where the parser stands when it cannot go on. */
export interface Mismatch {
  /** The grammar rule. */
  rule: string;
  /** The kind of token that must come, if it is just one. */
  expected?: string;
  /** None at the end of the file. */
  found?: Token;
  previous?: Token;
  following?: Token;
  /** The call whose arguments are being read, and whether a `)` further on closes it. */
  call?: { name: Token; isClosed: boolean } | undefined;
}

export interface Explanation {
  message: string;
  /** A replacement for the token that was found. */
  suggestion?: string;
}

function shown(token: Token | undefined): string {
  if (!token) return 'the end of the file';
  const source =
    token.tokenType.name === 'COLUMN' ? nameOfColumn(token.image).replaceAll('`', "'") : token.image;
  const start = /^.{0,30}/u.exec(source)![0];
  return `\`${start}${start === source ? '' : '…'}\``;
}

/** A word or a column, as the text that it should have been. */
const inQuotes = ({ image, tokenType }: Token): string =>
  JSON.stringify(tokenType.name === 'COLUMN' ? nameOfColumn(image) : image);

const straightQuotes = 'Put text between straight quotes: "like this".';

const touches = (left: Token | undefined, right: Token | undefined): boolean =>
  left !== undefined && right?.startOffset === left.endOffset! + 1;

const forms: Record<string, string> = {
  Import: 'use { Name } from "./file.jv";',
  ImportedName: 'use { Name as Other } from "./file.jv";',
  Publication: 'publish Name;',
  Pipeline: 'pipeline Name { … }',
  Block: 'block Name oftype Type { … }',
  PropertyAssignment: 'name: value;',
  RuntimeParameter: 'requires NAME',
  LegacyPipe: 'pipe { from: A; to: B; }',
  BlockTypeDefinition: 'composite blocktype Name { … }',
  BlockTypePort: 'input name oftype Sheet;',
  PropertyDefinition: 'property name oftype text;',
  ValueTypeProperty: 'property name oftype text;',
  ValueTypeDefinition: 'valuetype Name oftype text { constraints: []; }',
  ValueTypeConstraint: 'constraint name: condition;',
  ConstraintDefinition: 'constraint Name on decimal: value >= 0;',
  TransformDefinition: 'transform Name { … }',
  TransformPort: 'from name oftype text;',
  TransformAssignment: 'name: expression;',
  RowField: '{ name: expression }',
  NamedEntry: '{ "Name": value }',
};

const isPipeRule = (rule: string): boolean => /^(PipeEnd|PipeChain|LegacyPipe)$/.test(rule);

const howToNameCells = 'Name cells as in `cell B3`, `row 2`, `column B` or `range A2:D*`.';

const terminals: Record<string, string> = { ID: 'a name', STRING: 'a text in quotes', ROW: 'a row number' };

const foreignOperators: Record<string, string> = {
  '&&': 'and',
  '||': 'or',
  '!': 'not',
  '^': 'pow',
  '→': '->',
};

/** Slips that are the same wherever they happen. */
function explainSlip({ rule, expected, found, previous, following }: Mismatch): Explanation | undefined {
  if (!found) return undefined;
  const kind = found.tokenType.name;
  const before = previous?.tokenType.name;
  if (before === 'STRING' && found.startLine === previous!.endLine && /\\.$/s.test(previous!.image))
    return {
      message: `A backslash does not keep a quote from ending a text. Use the other quotes: '"' or "'".`,
    };
  if (before === 'STRING' && kind === 'STRING' && touches(previous, found))
    return {
      message: `A quote cannot be written twice to stand in a text. Use the other quotes: '"' or "'".`,
    };
  if (before === 'STRING' && kind === ':' && expected === ']')
    return { message: `Values with names stand in braces, as in \`${forms.NamedEntry}\`.` };
  if (before === 'NUMBER' && kind === 'ID' && touches(previous, found))
    return /^e\d*$/i.test(found.image)
      ? { message: 'A number cannot have an exponent. Write out its digits, as in 0.09.' }
      : { message: `${shown(found)} cannot be part of a number.` };
  if (kind === '.' && following?.tokenType.name === 'NUMBER' && touches(found, following))
    return { message: `A number needs a digit before its point: write 0.${following.image}.` };
  if (before === '.' && rule === 'Operand' && !touches(previous, following) && kind !== 'UNKNOWN')
    return { message: '`.` needs something after it: digits, or the column to take from a row.' };
  if (before === 'REGEX' && kind === 'ID' && touches(previous, found))
    return { message: 'A pattern takes no flags after its closing `/`.' };
  if (
    kind === 'NUMBER' &&
    following?.tokenType.name === 'ID' &&
    touches(found, following) &&
    expected === 'ID'
  )
    return { message: 'A name cannot start with a digit.' };
  if (kind === 'requires')
    return { message: '`requires` can only be the whole value of a property, as in `url: requires URL;`.' };
  if (before === 'ID' && kind === ':' && expected === ';' && touches(previous, found)) {
    if (/^https?$/.test(previous!.image)) return { message: 'A web address is a text. Put it in quotes.' };
    if (startsLikeCell(previous!.image)) return { message: howToNameCells };
  }
  if ((before === 'ID' || before === 'COLUMN') && kind === 'oftype' && expected === ']')
    return { message: `The name of a column is a text. Put it in quotes: ${inQuotes(previous!)}.` };
  if (
    before === 'COLUMN' &&
    touches(previous, found) &&
    /^[\p{L}\d]/u.test(found.image) &&
    !expected?.match(/^(else|with)$/)
  )
    return { message: `The column ${shown(previous)} seems to lack the backtick at the end of its name.` };
  if (kind === 'COLUMN' && expected === 'STRING' && rule !== 'NamedEntry') return { message: straightQuotes };
  if (kind !== 'UNKNOWN') return undefined;
  if (found.image.startsWith('```')) return { message: 'This line is Markdown, not Jayvee. Remove it.' };
  if (found.image === '=' && following?.image === '>') return { message: 'A pipe is written `->`.' };
  if (/^[“”„‘’]/.test(found.image)) return { message: straightQuotes };
  if (found.image.startsWith('#')) return { message: 'A comment starts with `//`, not with `#`.' };
  const meant = found.image === '=' ? (expected === ':' ? ':' : '==') : foreignOperators[found.image];
  if (meant) return { message: `Write \`${meant}\` in place of ${shown(found)}.`, suggestion: meant };
  return { message: `${shown(found)} has no meaning here.` };
}

function explainInCall({ expected, found, previous, call }: Mismatch): Explanation | undefined {
  if (!call || expected !== ')') return undefined;
  const name = shown(call.name);
  if (!call.isClosed) return { message: `${name} needs its closing \`)\` after ${shown(previous)}.` };
  if (found?.image === ';')
    return { message: `Put \`,\` between the values for ${name}, not \`;\`.`, suggestion: ',' };
  return { message: `${name} needs a \`,\` or its closing \`)\` after ${shown(previous)}.` };
}

function explainInNamedList({ rule, expected, found, previous }: Mismatch): Explanation | undefined {
  if (rule !== 'NamedList' && rule !== 'NamedEntry') return undefined;
  const lacksName = expected === 'STRING' || (expected === '}' && /^[{,]$/.test(previous!.image));
  if (lacksName && found && /^[\p{L}\w`]/u.test(found.image))
    return { message: `A name in this list is a text. Put it in quotes, as in { ${inQuotes(found)}: … }.` };
  if (lacksName)
    return { message: `${shown(previous)} needs a name in quotes after it, or the closing \`}\`.` };
  if (expected !== '}') return undefined;
  if (found?.image === ';')
    return { message: 'Put `,` between the entries of this list, not `;`.', suggestion: ',' };
  return { message: `The list needs a \`,\` or its closing \`}\` after ${shown(previous)}.` };
}

export function explain(mismatch: Mismatch): Explanation {
  const slip = explainSlip(mismatch) ?? explainInCall(mismatch) ?? explainInNamedList(mismatch);
  if (slip) return slip;
  const { rule, expected, found, previous } = mismatch;
  const after = shown(previous);
  const sameLine = found !== undefined && found.startLine === previous?.endLine;
  if (isPipeRule(rule) && (found?.image === '.' || previous?.image === '.'))
    return { message: '`.` needs the name of an input after it, as in `Shops -> Joined.lookup`.' };
  if (rule === 'PipeEnd') return { message: `${after} needs a block after it.` };
  if (rule === 'PipeChain' && expected === '->')
    return { message: `${after} stands alone. Connect it to another block with \`->\`.` };
  if (rule === 'TypeReference' && expected === 'ID')
    return { message: `${after} needs a value type after it, such as \`text\`.` };
  if (rule === 'Block' && previous?.image === 'oftype')
    return { message: '`oftype` needs a block type after it.' };
  const lacksCorner = rule === 'Operand' && expected === ':';
  if (rule === 'CellPosition' || lacksCorner || /^(row|column)$/.test(previous?.tokenType.name ?? ''))
    return { message: howToNameCells };
  if (rule === 'Operand' && !expected) {
    if (sameLine && reservedWords.has(found.image) && !precedence.has(found.image))
      return reservedAsName(found);
    return { message: `${after} needs a value after it.` };
  }
  if (expected === ';') return { message: missingSemicolon(mismatch) };
  if (rule === 'CollectionLiteral' && previous?.image === '[' && found?.image === ',')
    return { message: 'A list cannot start with `,`.' };
  if (rule === 'CollectionLiteral' && expected === ']')
    return { message: `The list needs a \`,\` or its closing \`]\` after ${after}.` };
  if (expected === ')') return { message: `A closing \`)\` is missing after ${after}.` };

  const choice = rule === 'ConstraintDefinition' ? '`on` or `oftype`' : '`oftype` or `{`';
  const wanted = expected ? (terminals[expected] ?? `\`${expected}\``) : choiceIn(rule, choice);
  const keywords = expected ? [expected] : ['oftype', 'on'];
  const suggestion = found && sameLine && expected !== 'ID' ? closestName(found.image, keywords) : undefined;
  const form = forms[rule] && !suggestion ? ` Write it as \`${forms[rule]}\`` : '';
  const instead = sameLine ? `, not ${shown(found)}` : '';
  return {
    message: `${after} needs ${wanted} after it${instead}.${didYouMean(suggestion)}${form}`,
    suggestion,
  };
}

/** The message stands at the token that was found, which may be lines below where the `;` belongs. */
function missingSemicolon({ found, previous }: Mismatch): string {
  if (!found || (found.image === '}' && found.startLine === previous?.endLine))
    return `A \`;\` is missing after ${shown(previous)}.`;
  return found.startLine === previous?.endLine
    ? `${shown(found)} cannot follow ${shown(previous)}. End the statement with \`;\`.`
    : `A \`;\` is missing before ${shown(found)}, at the end of line ${previous?.endLine}.`;
}

function choiceIn(rule: string, forDefinition: string): string {
  if (rule === 'Import') return '`*` or names in braces';
  return rule === 'ConstraintDefinition' || rule === 'ValueTypeDefinition' ? forDefinition : 'a definition';
}

export const reservedAsName = (token: Token): Explanation => ({
  message: `${shown(token)} is a word of the language and cannot be a name. Choose another name.`,
});

const contents: Record<string, string> = {
  JayveeFile: 'A file holds pipelines, definitions and imports.',
  Pipeline: 'A pipeline holds blocks, pipes, value types, constraints and transforms.',
  BlockTypeDefinition: 'A block type holds its input, output, properties, blocks, transforms and one chain.',
  ConstraintTypeDefinition: 'A constraint type holds properties.',
  PropertyBody: 'Set a property as in `name: value;`.',
  TransformDefinition: 'A transform holds `from` and `to` ports, and then `name: expression;`.',
  ValueTypeDefinition: 'This form of value type holds `property` and `constraint` lines.',
};

/** For a token that starts no statement of the list it stands in. */
export function explainStray(mismatch: Mismatch & { found: Token }): Explanation {
  const { rule, found, previous, following } = mismatch;
  const kind = found.tokenType.name;
  if (kind === 'UNKNOWN') return explainSlip(mismatch)!;
  if (kind === 'COLUMN') return { message: `A backtick cannot stand here. ${contents[rule]}` };
  if (kind === ';')
    return {
      message: previous?.image === '}' ? 'No `;` follows a closing `}`.' : 'This `;` is one too many.',
      suggestion: '',
    };
  if (kind === '}') return { message: 'This `}` closes nothing.', suggestion: '' };
  if (kind === '->') return { message: '`->` needs a block before it.' };
  if (kind === 'publish' && following?.image === 'pipeline')
    return { message: 'A pipeline cannot be published.' };
  if ((kind === 'publish' || kind === 'use') && rule !== 'JayveeFile')
    return { message: `${shown(found)} stands only at the top level of a file, outside all braces.` };
  if (statementsIn[rule]!.has(kind))
    return {
      message: `${shown(found)} needs ${kind === 'publish' ? 'a name or a definition' : '`blocktype`, `valuetype`, `iotype` or `constrainttype`'} after it.`,
    };
  if (rule === 'JayveeFile' && (kind === 'block' || following?.image === '->'))
    return { message: 'Blocks and pipes belong inside a pipeline: `pipeline Name { … }`.' };
  if (kind === 'constraints')
    return {
      message: 'A value type with `constraints:` needs a base, as in `valuetype Name oftype text { … }`.',
    };
  const keywords = [...statementsIn[rule]!].filter((word) => !/^(chain|assignment|rule)$/.test(word));
  if (found.image === 'pipe' && rule === 'Pipeline')
    return { message: `Write it as \`${forms.LegacyPipe}\`` };
  if (kind === 'ID' && following?.image === 'oftype' && keywords.length > 0) {
    const word =
      rule === 'Pipeline'
        ? 'block'
        : keywords.includes('property')
          ? 'property'
          : rule === 'JayveeFile'
            ? 'valuetype'
            : 'from';
    return { message: `${shown(found)} needs a word before it that says what it is, such as \`${word}\`.` };
  }
  const suggestion = kind === 'ID' ? closestName(found.image, keywords) : undefined;
  return {
    message: `${shown(found)} cannot stand here.${didYouMean(suggestion) || ` ${contents[rule]}`}`,
    suggestion,
  };
}
