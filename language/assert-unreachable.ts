/** Ends a `switch` that must cover every case. */
export function assertUnreachable(value: never): never {
  const kind: unknown = (value as { $type?: unknown } | undefined)?.$type ?? JSON.stringify(value);
  throw new Error(`Unhandled case: ${String(kind)}`);
}
