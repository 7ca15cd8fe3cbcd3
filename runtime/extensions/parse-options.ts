import type { ColumnEffect, ColumnProblem } from '../../language/blocks/column-effect.ts';
import { propertyValueOf, UnusableValue } from '../../language/blocks/property-values.ts';
import { rootContext } from '../../language/evaluate/context.ts';
import type { ParseOptions } from '../../language/sources/parse-options.ts';
import { isPrimitive } from '../../language/types/primitives.ts';
import type { PropertyRule } from '../../language/validation/property-rules/property-rule.ts';
import type { AnyExecutor } from '../blocks/registry.ts';
import { librariesOf, type Extension } from './extension.ts';

/** What `parse` must know of extensions: their declarations, their checks, and what they do to columns. */
export function parseOptionsOf(
  extensions: readonly Extension[],
): Pick<ParseOptions, 'libraries' | 'checks' | 'columnEffects'> {
  const blocks = extensions.flatMap((extension) => Object.entries(extension.blocks));
  return {
    libraries: librariesOf(extensions),
    checks: Object.fromEntries(blocks.map(([type, executor]) => [type, errorsOf(executor)])),
    columnEffects: Object.fromEntries(
      blocks.flatMap(([type, executor]) => (executor.columns ? [[type, guardedColumnsOf(executor)]] : [])),
    ),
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

/** An extension's mistake must not take validation down with it. The columns then count as unknown. */
function guardedColumnsOf(executor: AnyExecutor): ColumnEffect<never> {
  return (input, { properties, inputs, report }) => {
    try {
      const columns = executor.columns?.(input, {
        properties,
        inputs,
        report: ({ message, property, name }: ColumnProblem) =>
          report({ message: String(message), property, name }),
      } as never);
      return columns?.every(({ name, type }) => typeof name === 'string' && isPrimitive(type.primitive))
        ? columns
        : undefined;
    } catch {
      return undefined;
    }
  };
}
