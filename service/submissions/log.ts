type Write = (facts: Record<string, string | number | boolean | undefined>, message: string) => void;

/** Facts are ids, names of forms and targets, and counts: never a field's value, an address or a secret. */
export type Log = Record<'info' | 'warn' | 'error', Write>;

export function reasonOf(error: unknown): string {
  // A connection that fails at each of a host's addresses has no message of its own.
  if (error instanceof AggregateError && !error.message) return reasonOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}
