import { AstUtils } from 'langium';
import type { Help, Signature } from '../functions/function.ts';
import { callFunctions, prefixFunctions } from '../functions/functions.ts';
import { unknownFunction } from '../functions/unknown-function.ts';
import * as ast from '../generated/ast.ts';
import { at, type Report } from '../validation/report.ts';
import { agreedType } from './agreement.ts';
import { adviceOnOperand } from './operand-advice.ts';
import type { Primitive } from './primitives.ts';
import { builtinTypes, describeType, noValue, primitiveOf, type Type } from './type.ts';

type Called = Help & Signature;

/** The type of a call whose operands have these types. One that is not known fits anywhere. */
export function typeOfCall(
  call: ast.FunctionCall,
  types: (Type | undefined)[],
  report: Report,
  isInFormula: boolean,
  isInTotal: boolean,
): Type | undefined {
  const { name } = call;
  const called = callFunctions.get(name);
  if (!called) {
    const word = prefixFunctions.get(name);
    if (word) report('operand-count', countMessage(word, types.length), call);
    else {
      const { message, suggestion } = unknownFunction(name, isInTotal);
      report('unknown-function', message, at(call, 'name'), { name, suggestion });
    }
    return undefined;
  }
  if (!takesCount(called, types.length)) {
    report('operand-count', countMessage(called, types.length), call);
    return undefined;
  }
  if (
    called.needs === 'row' &&
    !isInFormula &&
    !AstUtils.hasContainerOfType(call, ast.isTransformDefinition)
  ) {
    report(
      'misplaced-function',
      `${name}() needs a row, so it can only stand in a formula or a transform.`,
      call,
    );
    return undefined;
  }
  return typeOfKnownCall(call, called, types, report);
}

/** For a call with as many operands as it takes. */
export function typeOfKnownCall(
  call: ast.FunctionCall,
  called: Called,
  types: (Type | undefined)[],
  report: Report,
): Type | undefined {
  const fits = types.map((type, position) => checkOperand(call, called, position, type, report));
  if (fits.includes(false)) return undefined;

  const agreed = (positions: number[]): Type | undefined | false => agreedAt(call, positions, types, report);
  if (called.compares && agreed(called.compares(types.length)) === false) return undefined;
  if (typeof called.result === 'string') return builtinTypes[called.result];
  return agreed(called.result(types.length)) || undefined;
}

export const takesCount = ({ operands, optional = 0, repeats }: Signature, count: number): boolean =>
  count >= operands.length - optional && (repeats === true || count <= operands.length);

export function countMessage(called: Called, count: number): string {
  const { name, signature, operands, optional = 0, repeats } = called;
  const most = operands.length;
  const range = repeats ? `${most} or more` : optional > 0 ? `${most - optional} or ${most}` : most || 'no';
  return `${name} takes ${range} ${range === 1 ? 'value' : 'values'}, but has ${count || 'none'} here. It is written ${signature}.`;
}

function checkOperand(
  call: ast.FunctionCall,
  called: Called,
  position: number,
  type: Type | undefined,
  report: Report,
): boolean {
  const node = call.arguments[position];
  const operand = called.operands[position] ?? called.operands.at(-1)!;
  const message =
    type && !operand.accepts(type)
      ? `${call.name} needs ${operand.words} here, but this is ${describeType(type)}.${adviceOnOperand(type, [operand])}`
      : node?.$type === 'TextLiteral'
        ? called.checkText?.(node.value, position)
        : undefined;
  if (message) report('operand-type', message, node);
  return !message;
}

/** False if they do not agree. */
function agreedAt(
  call: ast.FunctionCall,
  positions: number[],
  types: (Type | undefined)[],
  report: Report,
): Type | undefined | false {
  let agreed: Primitive | undefined;
  for (const position of positions) {
    const own = primitiveOf(types[position]);
    if (!own) continue;
    const wider = agreedType(agreed ?? own, own);
    if (!wider) {
      const [earlier, later] = [agreed!, own].map((primitive) => describeType(builtinTypes[primitive]));
      const advice = agreed === 'text' || own === 'text' ? ' toText(…) makes a text of any value.' : '';
      const message = `The values of ${call.name} must be of one type, but an earlier one is ${earlier} and this is ${later}.${advice}`;
      report('operand-type', message, call.arguments[position]);
      return false;
    }
    agreed = wider;
  }
  if (positions.some((position) => !types[position])) return undefined;
  return agreed ? builtinTypes[agreed] : noValue;
}
