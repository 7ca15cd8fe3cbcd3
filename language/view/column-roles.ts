// What a property's texts and names are to a table, by its tags.
import type * as ast from '../generated/ast.ts';
import { tagOf } from '../model/documentation.ts';
import { propertyViewOf } from './block-type-view.ts';
import type { PropertyView } from './document-view.ts';

/** It names columns that arrive. In a named list, its names do. */
export const takesColumns = (property: ast.PropertyDefinition | undefined): boolean =>
  !!property && namesColumns(propertyViewOf(property));

export const namesColumns = ({ control, columnsOf }: PropertyView): boolean =>
  columnsOf !== undefined || !!control?.startsWith('input-column');

/** The input whose columns its texts are, if that is not the first. In a named list, those are its values. */
export const inputOfTexts = (property: ast.PropertyDefinition | undefined): string | undefined =>
  property && propertyViewOf(property).columnsOf;

/** It gives columns their names. */
export const makesColumns = (property: ast.PropertyDefinition | undefined): boolean =>
  !!property && tagOf(property, 'makesColumns') !== undefined;
