import { Refusal } from './refusal.ts';

export const MEGABYTE = 1024 * 1024;

export const LIMITS = {
  /** A submission's values, without its files. */
  valueBytes: MEGABYTE,
  /** A whole request that has files, unless its form sets another. */
  uploadBytes: 128 * MEGABYTE,
  files: 50,
  parts: 2000,
  depth: 32,
  /** The platform's limit for a path. */
  pathBytes: 900,
  keyLength: 255,
};

export const tooLarge = (what: string, bytes: number): Refusal => (
  new Refusal(413, `${what} may be at most ${bytes / MEGABYTE} MB.`)
);
