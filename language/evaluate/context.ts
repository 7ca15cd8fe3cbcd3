import type { PropertyDefinition } from '../generated/ast.ts';
import type { Evaluated } from './values.ts';

/** What the text alone does not tell. */
export interface Context {
  /** The runtime parameters as they were given. None while the text is only being checked. */
  parameters: Readonly<Record<string, string>> | undefined;
  /** The properties of the composite block around. */
  bindings: ReadonlyMap<PropertyDefinition, Evaluated>;
  /** What `today()` gives. */
  today?: string | undefined;
}

/** In UTC, so that it does not depend on the computer. */
export const currentDate = (): string => new Date().toISOString().slice(0, 10);

/** The context of a pipeline's own blocks. */
export const rootContext = (parameters: Context['parameters'] = {}, today = currentDate()): Context => ({
  parameters,
  today,
  bindings: new Map(),
});

/** For validation and the editor: whatever depends on a parameter or composite property is unknown. */
export const staticContext: Context = { parameters: undefined, bindings: new Map() };
