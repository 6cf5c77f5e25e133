export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** A file that its author has to mend. */
export class ContentError extends Error {
  override name = 'ContentError';
  readonly file: string;
  readonly reason: string;

  constructor(file: string, cause: unknown) {
    const reason = messageOf(cause).replace('Maximum call stack size exceeded', 'It is nested too deeply to be read.');
    super(`${file}: ${reason}`, { cause });
    this.file = file;
    this.reason = reason;
  }
}

/** Reports something that was read, though perhaps not as its author meant. */
export type Warn = (message: string) => void;
