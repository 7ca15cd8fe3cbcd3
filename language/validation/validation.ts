import type { JayveeAstType } from '../generated/ast.ts';
import type { Source } from '../sources/source.ts';
import type { PropertyRules } from './property-rules/property-rule.ts';
import type { Report } from './report.ts';

/** What a check works with. */
export interface Validation {
  source: Source;
  report: Report;
  extensionRules: PropertyRules | undefined;
}

/** Checks by the type of node that they look at. They never see a statement that has a syntax error. */
export type Checks = {
  [Name in keyof JayveeAstType]?: (node: JayveeAstType[Name], validation: Validation) => void;
};
