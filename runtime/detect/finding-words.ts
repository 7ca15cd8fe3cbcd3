export const number = (count: number): string => count.toLocaleString('en');
export const counted = (count: number, one: string): string =>
  `${number(count)} ${one}${count === 1 ? '' : 's'}`;
export const shortened = (text: string): string =>
  (text.length > 48 ? `${text.slice(0, 45)}…` : text).replace(/\p{Cc}/gu, ' ');
export const quoted = (text: string): string => `“${shortened(text)}”`;
