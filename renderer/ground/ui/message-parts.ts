/** A problem's message, split at the backticks that it puts round pieces of code. */
export function messageParts(message: string): { text: string; isCode: boolean }[] {
  return message.split(/`([^`]+)`/).map((text, index) => ({ text, isCode: index % 2 === 1 }));
}

/** For where code cannot be set apart. */
export function plainMessage(message: string): string {
  return message.replaceAll(/`([^`]+)`/g, '“$1”');
}
