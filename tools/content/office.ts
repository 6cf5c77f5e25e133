import { unzipSync, type UnzipFileInfo } from 'fflate';
import { MEGABYTE } from './file.ts';

const FORMATS = {
  docx: { folder: 'word/', noun: 'Word document' },
  xlsx: { folder: 'xl/', noun: 'Excel workbook' },
};
const COMPOUND_FILE = 'd0cf11e0';
const MAX_UNPACKED_MEGABYTES = 250;

function listParts(bytes: Buffer): UnzipFileInfo[] {
  const parts: UnzipFileInfo[] = [];
  const noteAndSkip = (part: UnzipFileInfo): boolean => {
    parts.push(part);
    return false;
  };
  try {
    unzipSync(bytes, { filter: noteAndSkip });
    return parts;
  } catch {
    return [];
  }
}

/** Says in an author's words what is wrong with an Office file, before a parser guesses at it or unpacks it. */
export function checkOfficeFile(bytes: Buffer, format: keyof typeof FORMATS): void {
  const { folder, noun } = FORMATS[format];
  if (!bytes.length) throw new Error('The file is empty.');
  if (bytes.toString('hex', 0, 4) === COMPOUND_FILE) {
    throw new Error(`The file has a password or is in an old Office format. Save it as .${format} with no password.`);
  }
  const parts = listParts(bytes);
  if (!parts.some(({ name }) => name.replaceAll('\\', '/').startsWith(folder))) {
    throw new Error(`The file is damaged, or is no ${noun}. Save or download it again as .${format}.`);
  }
  if (parts.reduce((sum, { originalSize }) => sum + originalSize, 0) > MAX_UNPACKED_MEGABYTES * MEGABYTE) {
    throw new Error(`The file unpacks to over ${MAX_UNPACKED_MEGABYTES} MB. Split it up.`);
  }
}
