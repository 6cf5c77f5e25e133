// What `formwork add` has written into a site. It tells a file that nobody has changed from one that somebody has.
import { createHash } from 'node:crypto';
import { z } from 'zod';
import { readIfPresent, write } from './files.ts';

export const LEDGER_FILE = '.formwork-blocks.json';

/** Each file's fingerprint, by its path. */
export type Ledger = Map<string, string>;

const Stored = z.object({
  files: z.record(z.string().regex(/^(blocks|icons|scripts)(\/[^./\\][^/\\]*)+$/), z.string()),
});

/** Git may check a file out with other line endings, which is no change. */
export const fingerprint = (content: Buffer): string => (
  createHash('sha256').update(content.toString('latin1').replaceAll('\r\n', '\n'), 'latin1').digest('hex')
);

export async function readLedger(site: string): Promise<Ledger> {
  const content = await readIfPresent(site, LEDGER_FILE);
  try {
    return new Map(content && Object.entries(Stored.parse(JSON.parse(content.toString())).files));
  } catch (cause) {
    const advice = 'Restore it, or remove it and have every file treated as yours.';
    throw new Error(`${LEDGER_FILE} is damaged. ${advice}`, { cause });
  }
}

export function writeLedger(site: string, ledger: Ledger): Promise<void> {
  const files = Object.fromEntries([...ledger].sort(([one], [other]) => one < other ? -1 : 1));
  return write(site, LEDGER_FILE, `${JSON.stringify({ files }, null, 2)}\n`);
}
