import { inOrder, type PropertyRules } from './property-rule.ts';

export const constraintRules: PropertyRules = {
  LengthConstraint(values) {
    // A negative bound alone passes, although it lies below the default of the other.
    const isNegativeAlone =
      values.minLength === 0 && typeof values.maxLength === 'number' && values.maxLength < 0;
    return isNegativeAlone ? [] : inOrder(values, 'minLength', 'maxLength');
  },
  *RangeConstraint(values) {
    yield* inOrder(values, 'lowerBound', 'upperBound');
    if (typeof values.lowerBound !== 'number' || values.lowerBound !== values.upperBound) return;
    for (const property of ['lowerBoundInclusive', 'upperBoundInclusive'])
      if (values[property] === false)
        yield {
          property,
          message: 'The two bounds are equal, so no number is left if one of them is not included.',
        };
  },
};
