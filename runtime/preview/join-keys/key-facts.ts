// What the form of a join learns about its keys.

export type JoinSide = 'main' | 'lookup';

/** A column of each table. */
export type KeyPair = Record<JoinSide, string>;

export interface JoinKeys {
  pairs: KeyPair[];
  loose: boolean;
}

export interface KeySuggestion extends KeyPair {
  /** So many of the different values that were `tried` of one side stand on the other side too. */
  found: number;
  tried: number;
  side: JoinSide;
  /** The column may have more values than were tried. */
  hasMore: boolean;
  /** `found` holds only if case and spaces are ignored, or only once the types agree. */
  needs?: 'loose' | 'type';
}

export interface KeySuggestions {
  /** The values were looked for in the whole tables, not in samples. */
  complete: boolean;
  /** The best comes first. */
  suggestions: KeySuggestion[];
}

export interface ListedKey {
  /** A text for each pair of columns. */
  key: string[];
  rows: number;
  /** Of its first few rows. */
  lines: number[];
}

export interface SideCounts {
  rows: number;
  matched: number;
  /** Rows with an empty key. They are neither `matched` nor among the `unmatched` keys. */
  empty: number;
  /** How many different keys find no match, and those with the most rows. */
  unmatched: { keys: number; listed: ListedKey[] };
}

export interface KeyCounts extends Record<JoinSide, SideCounts> {
  /** The keys that the lookup table has more than once. Those that `mainRows` match come first. */
  repeated: { keys: number; mainRows: number; listed: (ListedKey & { isMatched: boolean })[] };
  /** How many rows the matched ones become if each match gives a row. */
  pairs: number;
}

/** A key column, calculated anew on its way into the join. */
export interface KeyConversion {
  side: JoinSide;
  column: string;
  to: 'text' | 'integer' | 'decimal';
  /** For a text: zeros fill it up to this length. */
  width?: number;
}

/** What would give further matches. */
export interface KeyCure {
  conversions: KeyConversion[];
  /** In what the keys differ that only `loose` would match. Empty if it would not help. */
  differences: ('case' | 'spaces')[];
  /** Rows of the main table. */
  further: number;
  /** The keys of one further match, as they are now. */
  example: Record<JoinSide, string[]>;
}

export interface KeyCheck {
  /** The whole tables were counted, not samples. */
  complete: boolean;
  /** None while the types of a pair do not agree. */
  counts?: KeyCounts;
  mainRows: number;
  cure?: KeyCure;
}
