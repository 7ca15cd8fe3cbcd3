import { rootContext } from '../../language/evaluate/context.ts';
import type { ParseOptions } from '../../language/sources/parse-options.ts';
import type { PropertyRule } from '../../language/validation/property-rules/property-rule.ts';
import type { AnyExecutor } from '../blocks/registry.ts';
import { propertyValueOf, UnusableValue } from '../plan/property-values.ts';
import type { Extension } from './extension.ts';

/** What `parse` must know of extensions: their declarations, and their checks. */
export function parseOptionsOf(extensions: readonly Extension[]): Pick<ParseOptions, 'libraries' | 'checks'> {
  const blocks = extensions.flatMap((extension) => Object.entries(extension.blocks));
  return {
    libraries: extensions.map(({ declarations }) => declarations),
    checks: Object.fromEntries(blocks.map(([type, executor]) => [type, errorsOf(executor)])),
  };
}

/** The check runs again before the block does. That gives its warnings, and covers values not known yet. */
function errorsOf(executor: AnyExecutor): PropertyRule {
  return (values) => {
    try {
      const known = Object.entries(values).map(([name, value]) => [
        name,
        propertyValueOf(value, rootContext()),
      ]);
      return (
        executor.check?.(Object.fromEntries(known) as never).filter(({ severity }) => severity === 'error') ??
        []
      );
    } catch (error) {
      if (error instanceof UnusableValue) return [];
      throw error;
    }
  };
}
