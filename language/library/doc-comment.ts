/** A comment without its marks, split into its prose and its `@tag rest of the line` lines. */
export interface DocComment {
  text: string;
  /** Each tag's arguments, one entry for each time that it stands. */
  tags: ReadonlyMap<string, readonly string[]>;
}

/** Reads a block comment. The lines of a paragraph are joined; an empty line starts a new one. */
export function readDocComment(comment: string | undefined): DocComment {
  const tags = new Map<string, string[]>();
  const prose: string[] = [];
  const body = (comment ?? '').replace(/^\/\*+|\*+\/$/g, '');
  for (const rawLine of body.split(/\r\n?|\n/)) {
    const line = rawLine.replace(/^\s*\*+/, '').trim();
    const [, tag, argument = ''] = /^@([A-Za-z]+)(?:\s+(.*))?$/.exec(line) ?? [];
    if (tag === undefined) prose.push(line);
    else tags.set(tag, [...(tags.get(tag) ?? []), argument]);
  }
  const paragraphs = prose
    .join('\n')
    .trim()
    .split(/\n{2,}/);
  return { text: paragraphs.map((paragraph) => paragraph.replaceAll('\n', ' ')).join('\n\n'), tags };
}
