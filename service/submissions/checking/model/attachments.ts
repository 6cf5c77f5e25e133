import { isRecord } from '../../../../blocks/form/headless.ts';
import type { Attachment } from './verdict.ts';

/** Pairs a submission's files with its fields, each file once. */
export class Attachments {
  readonly #free: Map<Attachment, number>;
  /** Each description that has been handed out, and the position of its file. */
  readonly #positions = new Map<unknown, number>();

  constructor(files: Attachment[]) {
    this.#free = new Map(files.map((file, position) => [file, position]));
  }

  /** Swaps the sender's description of a file for that of the file which came. Gives nothing if none did. */
  claim(described: unknown, field: unknown): object | undefined {
    if (!isRecord(described)) return undefined;
    const alike = [...this.#free.keys()].filter(({ size }) => size === described.size);
    const inField = alike.filter((file) => file.field === field);
    const hasName = ({ name }: Attachment): boolean => name === described.name;
    const file = inField.find(hasName) ?? alike.find(hasName) ?? inField[0];
    return file && this.#take(file);
  }

  /** The files that are named after a field and that no value describes, as a program may send them. */
  claimRest(field: unknown): object[] {
    return [...this.#free.keys()].filter((file) => file.field === field).map((file) => this.#take(file));
  }

  positionsOf(values: unknown[]): number[] {
    return values.flatMap((value) => this.#positions.get(value) ?? []);
  }

  #take(file: Attachment): object {
    const { name, mediaType, size, asset } = file;
    const description = { name, mediaType, size, ...asset && { asset } };
    this.#positions.set(description, this.#free.get(file) ?? 0);
    this.#free.delete(file);
    return description;
  }
}
