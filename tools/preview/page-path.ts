const PLAIN = '.plain.html';

export const isPlain = (path: string): boolean => path.endsWith(PLAIN) && !path.endsWith(`/${PLAIN}`);

/** `/blog/index.plain.html` belongs to the page `/blog/`. Any other path is its own. */
export function withoutPlain(path: string): string {
  return isPlain(path) ? path.slice(0, -PLAIN.length).replace(/\/index$/, '/') : path;
}

export const withPlain = (path: string): string => `${path.replace(/\/$/, '/index')}${PLAIN}`;
