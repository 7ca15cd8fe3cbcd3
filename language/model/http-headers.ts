const NAME = /^[\w!#$%&'*+.^`|~-]+$/;

/** They steer the connection, or are meant for a proxy. */
const RESERVED =
  /^(host|connection|keep-alive|content-length|transfer-encoding|te|trailer|upgrade|expect|proxy-.*)$/i;

/** What keeps headers from being sent. No message shows a value, or a bad name, which may be a pasted one. */
export function* headerProblems(
  headers: Iterable<readonly [name: string, value: unknown]>,
): Generator<{ index: number; message: string }> {
  const spellings = new Map<string, string>();
  for (const [index, [name, value]] of [...headers].entries()) {
    const message = nameProblem(name, index, spellings.get(name.toLowerCase())) ?? valueProblem(name, value);
    if (message) yield { index, message };
    spellings.set(name.toLowerCase(), name);
  }
}

function nameProblem(name: string, index: number, earlier: string | undefined): string | undefined {
  if (!NAME.test(name))
    return `Header ${index + 1} needs a name such as Authorization or X-Api-Key, with no space or colon in it.`;
  if (RESERVED.test(name)) return `The header ${name} belongs to the connection, and cannot be set.`;
  // The same spelling twice is an error of any named list.
  if (earlier !== undefined && earlier !== name)
    return `${earlier} and ${name} are the same header. Keep one of them.`;
  return undefined;
}

function valueProblem(name: string, value: unknown): string | undefined {
  if (typeof value !== 'string' || /^[\t -~]*$/.test(value)) return undefined;
  return /[\r\n]/.test(value)
    ? `The value of the header ${name} has a line break in it. Remove that.`
    : `The value of the header ${name} has a character that cannot be sent. Use only plain letters, digits and signs (ASCII).`;
}
