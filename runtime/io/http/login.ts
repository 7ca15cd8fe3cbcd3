export interface Login {
  user: string;
  password: string;
}

/** The bytes of one character in UTF-8, each written as %XX. */
const ESCAPE = /%[0-7][\da-f]|%[c-f][\da-f](%[89ab][\da-f])+/gi;

/** Takes both as they stand in an address. A % that starts no escape is itself, as in "50%off". */
export function loginOf(user: string, password: string): Login | undefined {
  return user || password ? { user: unescaped(user), password: unescaped(password) } : undefined;
}

function unescaped(text: string): string {
  return text.replace(ESCAPE, (escape) => {
    try {
      return decodeURIComponent(escape);
    } catch {
      return escape;
    }
  });
}

export function basicAuthorization({ user, password }: Login): string {
  return `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}`;
}
