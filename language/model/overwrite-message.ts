/** On its own, so that the page can say it without loading the language. */
export const overwriteMessage = (path: string, reader: string): string =>
  `Writing here overwrites "${path}", which ${reader} reads. Save under another name.`;
