export type Values = Record<string, unknown>;

export interface StoredFile {
  /** The name of the part that it came in. */
  field: string;
  /** What the visitor called it. Never a name on disk. */
  name: string;
  mediaType: string;
  size: number;
  sha256: string;
  /** Where it is kept, from the data folder or the bucket's prefix. */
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
  /** Why it is taken for spam. */
  spamReason?: string;
}

/** A submission that is about to be stored. */
export interface Arrival extends Payload {
  form: string;
  idempotencyKey?: string;
  /** Flags it as spam, which is stored and not delivered. */
  spamReason?: string;
  /** The names of the targets to deliver it to. */
  targets: string[];
}

export const isValues = (value: unknown): value is Values => (
  typeof value === 'object' && value !== null && !Array.isArray(value)
);
