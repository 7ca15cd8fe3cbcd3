/** `the table “ponds” in ponds.sqlite`, or only the place if that holds no tables. */
export function targetPhrase({ schema, table }: { schema?: string; table?: string }, place: string): string {
  if (table === undefined) return place;
  return `the table “${table}”${schema === undefined ? '' : ` of the schema “${schema}”`} in ${place}`;
}
