import type { LexerResult } from 'langium';

export type Token = LexerResult['tokens'][number] & {
  /** What is wrong with the token itself. */
  fault?: string;
};
