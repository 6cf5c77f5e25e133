export type Values = Record<string, unknown>;

export interface StoredFile {
  /** The name of the part that it came in. */
  field: string;
  /** What the visitor called it. Never a name on disk. */
  name: string;
  mediaType: string;
  size: number;
  sha256: string;
  /** Where it is kept, from the data folder. */
  path: string;
}

/** What a visitor sent. */
export interface Payload {
  data: Values;
  files: StoredFile[];
}

export interface Submission extends Payload {
  id: string;
  form: string;
  /** ISO 8601, in UTC. */
  receivedAt: string;
  spam: boolean;
}

export const isValues = (value: unknown): value is Values => (
  typeof value === 'object' && value !== null && !Array.isArray(value)
);
