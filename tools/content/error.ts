export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** A file that its author has to mend. */
export class ContentError extends Error {
  override name = 'ContentError';
  readonly file: string;
  readonly reason: string;

  constructor(file: string, cause: unknown) {
    super(`${file}: ${messageOf(cause)}`, { cause });
    this.file = file;
    this.reason = messageOf(cause);
  }
}

/** Reports something that was read, though perhaps not as its author meant. */
export type Warn = (message: string) => void;
