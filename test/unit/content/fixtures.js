import { mkdir, mkdtemp, realpath, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { utils, write } from '@e965/xlsx';
import sharp from 'sharp';
import { onTestFinished } from 'vitest';

export async function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), content);
  }
}

/** A folder with these files, which goes when the test ends. */
export async function makeFolder(files = {}) {
  const folder = await realpath(await mkdtemp(join(tmpdir(), 'formwork-')));
  onTestFinished(() => rm(folder, { recursive: true, force: true }));
  await writeFiles(folder, files);
  return folder;
}

export function makeXlsx(tabs) {
  const workbook = utils.book_new();
  for (const [name, rows] of Object.entries(tabs)) utils.book_append_sheet(workbook, utils.aoa_to_sheet(rows), name);
  return write(workbook, { type: 'buffer' });
}

export function makePng(width, height, background = 'teal') {
  return sharp({ create: { width, height, channels: 3, background } }).png().toBuffer();
}
