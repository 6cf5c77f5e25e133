/** Undoes what word processors and input methods do to signs. Each character keeps its position. */
export const straighten = (text: string): string => text
  .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
  .replace(/[\u2010-\u2015\u2212]/g, '-')
  .replace(/[‘’‚]/g, "'")
  .replace(/[“”„]/g, '"');

/** Text without the differences that a reader would overlook. */
export const fold = (text: string): string => (
  straighten(text).normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim()
);
