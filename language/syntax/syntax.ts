/** The three spellings of Jayvee: up to release 0.4, that of 0.6, and what came after it. */
export type Syntax = 'legacy' | 'v0.6' | 'next';

export const everySyntax: readonly Syntax[] = ['legacy', 'v0.6', 'next'];
export const sinceV06: readonly Syntax[] = ['v0.6', 'next'];
