/** How help is written for an editor. */
export interface Markup {
  kind: 'markdown' | 'plaintext';
  /** Shows the text just as it is, whatever markup it holds. */
  text: (text: string) => string;
  heading: (title: string) => string;
  name: (name: string) => string;
  codeBlock: (code: string) => string;
}

const escaped = (text: string): string =>
  text.replaceAll(/[!-/:-@[-`{-~]/g, '\\$&').replaceAll(/^[ \t]+/gm, '');

export const markdown: Markup = {
  kind: 'markdown',
  text: escaped,
  heading: (title) => `**${escaped(title)}**`,
  name: (name) => `\`${name}\``,
  codeBlock(code) {
    const fence = '`'.repeat(Math.max(2, ...(code.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
    return `${fence}jayvee\n${code}\n${fence}`;
  },
};

const plainText: Markup = {
  kind: 'plaintext',
  text: (text) => text,
  heading: (title) => title,
  name: (name) => `${name}:`,
  codeBlock: (code) => code,
};

/** For an editor that offers these formats. */
export const markupFor = (offered: string[] = []): Markup =>
  offered.includes(markdown.kind) ? markdown : plainText;
