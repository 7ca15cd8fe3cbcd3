import type { ColumnEffects } from '../blocks/column-effect.ts';
import type { PropertyRules } from '../validation/property-rules/property-rule.ts';

export interface ParseOptions {
  /** Where the text is saved. Imports are relative to it. */
  path?: string | undefined;
  /** Reads an imported file. Gives `undefined` if there is none. */
  readFile?: ((path: string) => Promise<string | undefined>) | undefined;
  /** The declarations of extensions, as Jayvee text. */
  libraries?: readonly string[] | undefined;
  /** Extensions' rules for the properties of their block types, by the type's name. */
  checks?: PropertyRules | undefined;
  /** What extensions' blocks do to columns, by the type's name. */
  columnEffects?: ColumnEffects | undefined;
}
