import type { PropertyValues } from '../../evaluate/properties.ts';
import { listed } from '../../listed.ts';
import { closestName, didYouMean } from '../../suggestion.ts';

export interface PropertyProblem {
  message: string;
  /** The property whose value is to be marked. */
  property?: string | undefined;
  /** The entry, if that value is a list. */
  index?: number | undefined;
  /** Only the value of that entry of a named list. */
  inValue?: boolean | undefined;
  /** An error unless said. */
  severity?: 'error' | 'warning' | undefined;
  /** The text that was probably meant. */
  suggestion?: string | undefined;
}

/** A rule about the values of one type's properties. A value that is not known yet is `undefined`. */
export type PropertyRule = (values: PropertyValues) => Iterable<PropertyProblem>;

/** By the name of a block type or constraint type. */
export type PropertyRules = Readonly<Record<string, PropertyRule>>;

export function* atLeast(values: PropertyValues, property: string, least: number): Iterable<PropertyProblem> {
  const value = values[property];
  if (typeof value === 'number' && value < least)
    yield { property, message: `"${property}" must be ${least} or more.` };
}

export function* oneOf(
  values: PropertyValues,
  property: string,
  choices: string[],
): Iterable<PropertyProblem> {
  const value = values[property];
  if (typeof value !== 'string' || choices.includes(value)) return;
  const suggestion = closestName(value, choices);
  yield {
    property,
    suggestion,
    message: `"${property}" must be ${listed(choices, 'or')}.${didYouMean(suggestion)}`,
  };
}

export function* inOrder(values: PropertyValues, low: string, high: string): Iterable<PropertyProblem> {
  const [first, second] = [values[low], values[high]];
  if (typeof first !== 'number' || typeof second !== 'number' || first <= second) return;
  for (const property of [low, high]) yield { property, message: `"${low}" must not be above "${high}".` };
}
