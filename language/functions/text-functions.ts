import { sinceV06 } from '../syntax/syntax.ts';
import { aList, aText, either } from '../types/operands.ts';
import type { FormulaFunction } from './function.ts';

export const textFunctions: FormulaFunction[] = [
  {
    name: 'uppercase',
    signature: 'uppercase(text)',
    help: 'The text in capitals.',
    example: { formula: 'uppercase("Alder")', result: '"ALDER"' },
    prefixIn: sinceV06,
    operands: [aText],
    result: 'text',
    apply: (text: string) => text.toUpperCase(),
  },
  {
    name: 'lowercase',
    signature: 'lowercase(text)',
    help: 'The text in small letters.',
    example: { formula: 'lowercase("Alder")', result: '"alder"' },
    prefixIn: sinceV06,
    operands: [aText],
    result: 'text',
    apply: (text: string) => text.toLowerCase(),
  },
  {
    name: 'lengthof',
    signature: 'lengthof(text)',
    help: 'The length of a text or a list. As in Jayvee and in spreadsheets, an emoji counts as two.',
    example: { formula: 'lengthof("Alder")', result: '5' },
    prefixIn: ['next'],
    operands: [either(aText, aList)],
    result: 'integer',
    apply: (value: string | unknown[]) => value.length,
  },
];
