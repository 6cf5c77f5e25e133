import { stat } from 'node:fs/promises';

async function stampOf(files: string[]): Promise<string> {
  const stats = await Promise.all(files.map((file) => stat(file).catch(() => undefined)));
  return stats.map((file) => file && `${file.ino}:${file.size}:${file.mtimeMs}:${file.ctimeMs}`).join();
}

/** Keeps what was read from a file until that file, or another that went into the result, changes. */
export function cacheByFile<T>(
  read: (file: string) => Promise<T>,
  sourcesOf: (value: T) => string[] = () => [],
): (file: string) => Promise<T> {
  const entries = new Map<string, { stamp: string; value: T; sourcesStamp: string }>();
  return async (file) => {
    const stamp = await stampOf([file]);
    const entry = entries.get(file);
    if (entry?.stamp === stamp && entry.sourcesStamp === await stampOf(sourcesOf(entry.value))) return entry.value;
    const value = await read(file);
    entries.set(file, { stamp, value, sourcesStamp: await stampOf(sourcesOf(value)) });
    return value;
  };
}
