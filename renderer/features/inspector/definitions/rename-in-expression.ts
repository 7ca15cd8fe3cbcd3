// Texts, comments and patterns are matched first, so that a word inside them is left alone.
const pieces = /"[^"]*"|'[^']*'|\/\/.*|\/\*[^]*?\*\/|\b(?:matches|replace)\s*\/(?:\\.|[^/\n])+\/|\w+/g;

export function renameInExpression(expression: string, from: string, to: string): string {
  return expression.replaceAll(pieces, (piece) => (piece === from ? to : piece));
}
