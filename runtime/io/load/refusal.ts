import { quotedList } from '../../table/misfits.ts';

/** A load that we will not do to this table. Its message is whole as it is. */
export class LoadRefused extends Error {
  override readonly name: string = 'LoadRefused';
  /** The one to change. */
  readonly property: string;

  constructor(message: string, property = 'table') {
    super(message);
    this.property = property;
  }
}

/** By name, since the error may have come from another thread. */
export const isRefusal = (error: unknown): error is LoadRefused => (error as Error).name === 'LoadRefused';

/** `dependents` holds phrases such as `the view busy`. */
export const inTheWay = (table: string, dependents: string[]): LoadRefused =>
  new LoadRefused(
    `The columns of the table "${table}" have changed, but this needs the old ones: ${dependents.join('; ')}. Remove it from the database, or save under another table name.`,
  );

export const lacksColumns = (table: string, lacking: string[]): LoadRefused =>
  new LoadRefused(
    `The table "${table}" has no column named ${quotedList(lacking)}. To replace the table instead of adding to it, set dropTable to true.`,
  );

export const dropsPartOfDate = (table: string, column: string, type: string, value: string): LoadRefused =>
  new LoadRefused(
    `The column "${column}" of the table "${table}" is of type ${type.toLowerCase()}, which cannot hold all of ${value}. Change its type in the database, or calculate what it is to hold, as with toDate(…).`,
  );

export const isNoTable = (table: string, what: string): LoadRefused =>
  new LoadRefused(`"${table}" is ${what} in the database, and not a table. Save under another table name.`);
