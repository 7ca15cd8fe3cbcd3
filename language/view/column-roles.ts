// What a property's texts and names are to a table, by its tags.
import type * as ast from '../generated/ast.ts';
import { tagOf } from '../model/documentation.ts';
import { propertyViewOf } from './block-type-view.ts';

/** It names columns that arrive. */
export const takesColumns = (property: ast.PropertyDefinition | undefined): boolean =>
  !!property && !!propertyViewOf(property).control?.startsWith('input-column');

/** It gives columns their names. */
export const makesColumns = (property: ast.PropertyDefinition | undefined): boolean =>
  !!property && tagOf(property, 'makesColumns') !== undefined;
