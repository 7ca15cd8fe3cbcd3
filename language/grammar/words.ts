const words = (list: string): ReadonlySet<string> => new Set(list.split(' '));

/** Keywords everywhere. Every other keyword is one only in its own place, and a name elsewhere. */
export const reservedWords = words(
  'pipeline block oftype from to requires range cell row column valuetype constraint true false ' +
    'and or xor not pow root sqrt floor ceil round',
);

/** Keywords after a complete operand or name. */
export const joiningWords = words('in matches replace with if else on as');

/** Keywords where an operand follows. */
export const prefixWords = words('lowercase uppercase asText asInteger asDecimal asBoolean lengthof');

/** The words that stand before their one operand. */
export const prefixOperators: ReadonlySet<string> = new Set([
  ...words('not sqrt floor ceil round'),
  ...prefixWords,
]);

/** Keywords at the start of a statement. */
export const leadingWords = words('transform builtin composite input output property use publish pipe');

const always = 'transform on value matches builtin blocktype iotype input output property in composite';
const since05 = 'replace with use publish as lowercase uppercase asText asInteger asDecimal asBoolean';

/** What Jayvee's own releases reserve beyond `reservedWords`. */
export const reservedIn = {
  legacy: words(`${always} replace with pipe constraints constrainttype length`),
  'v0.6': words(`${always} ${since05} constraints constrainttype length`),
  next: words(`${always} ${since05} if else lengthof invalid missing`),
};

/** Jayvee's own releases read such a name as a cell. */
export const startsLikeCell = (name: string): boolean => /^[A-Z]+\d/.test(name);
