export const isRecord = (value: unknown): value is Record<string, unknown> => (
  typeof value === 'object' && value !== null && !Array.isArray(value)
);

export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** The object that some JSON holds. Undefined for anything else. */
export function parseRecord(text: string | null | undefined): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(text ?? '');
    return isRecord(value) ? value : undefined;
  } catch {
    return undefined;
  }
}
