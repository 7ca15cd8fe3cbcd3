import type { LangiumDocument } from 'langium';

/** A diagnostic of the Language Server Protocol. */
export interface Diagnostic extends Pick<NonNullable<LangiumDocument['diagnostics']>[number], 'range'> {
  /** 1 is an error, 2 a warning, 3 information and 4 a hint. */
  severity: 1 | 2 | 3 | 4;
  message: string;
  code: Code;
  source: 'jayvee';
  data?: DiagnosticData;
}

export interface DiagnosticData {
  /** Text that would mend it in place of the diagnostic's range. */
  suggestion?: string;
  /** Text that would mend it at another place. */
  insertion?: { offset: number; text: string };
  /** For `syntax`: an offset inside the broken statement, which the range may lie behind. */
  brokenAt?: number;
  /** For `unresolved-name`, `missing-parameter`, `bad-parameter`, `unknown-function` and an absent column. */
  name?: string;
  /** For `unresolved-name`: the AST types that would fit. */
  kinds?: readonly string[];
  /** For `missing-properties`. */
  names?: string[];
}

const severities = { error: 1, warning: 2, info: 3, hint: 4 } as const;

/** Programs rely on these codes: add to them, and never rename one. */
const severityOfCode = {
  syntax: 'error',
  limit: 'error',
  'unresolved-name': 'error',
  'duplicate-name': 'error',
  'shared-name': 'warning',
  'cell-like-name': 'warning',

  'import-absent': 'error',
  'import-twice': 'error',
  'import-cycle': 'error',
  'import-has-errors': 'warning',
  'not-published': 'error',
  'published-twice': 'error',

  'no-extractor': 'error',
  'pipe-type': 'error',
  'several-inputs': 'error',
  'unknown-input': 'error',
  'missing-input': 'error',
  'pipe-cycle': 'error',
  'unconnected-block': 'warning',
  'unknown-column': 'warning',
  'column-type': 'warning',
  // The same two for what only Jayvee Studio has, which no file that Jayvee accepts can hold.
  'absent-column': 'error',
  'column-mismatch': 'error',

  'unknown-property': 'error',
  'duplicate-property': 'error',
  'missing-properties': 'error',
  'property-type': 'error',
  'property-value': 'error',
  'property-advice': 'warning',
  'path-escape': 'warning',
  'overwrites-source': 'warning',
  'no-bounds': 'hint',
  'parameter-not-allowed': 'error',
  'missing-parameter': 'error',
  'bad-parameter': 'error',

  'operand-type': 'error',
  'mixed-collection': 'error',
  'misplaced-value': 'error',
  'unknown-member': 'error',
  'bad-regex': 'error',
  'bad-cells': 'error',
  'unknown-function': 'error',
  'operand-count': 'error',
  'misplaced-function': 'error',
  'misplaced-column': 'error',
  'formula-type': 'error',
  'constant-fails': 'error',
  'call-fails': 'warning',
  simplifiable: 'info',

  'type-cycle': 'error',
  'type-not-allowed': 'error',
  'type-arguments': 'error',
  'value-type': 'error',
  'constraint-type': 'error',
  'constraint-mismatch': 'warning',
  'constraint-expression': 'error',
  'value-unused': 'warning',

  'transform-ports': 'error',
  'transform-assignment': 'error',
  'unused-port': 'warning',
  'row-literal': 'error',

  'block-type': 'error',
  'default-value': 'error',
  'composite-chain': 'error',
  'composite-advice': 'warning',
  'composite-cycle': 'error',
} as const;

export type Code = keyof typeof severityOfCode;

export const severityOf = (code: Code): Diagnostic['severity'] => severities[severityOfCode[code]];

export const isError = (diagnostic: Pick<Diagnostic, 'severity'>): boolean =>
  diagnostic.severity === severities.error;
