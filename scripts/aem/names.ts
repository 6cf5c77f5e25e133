/** `Two Columns!` gives `two-columns`. Anything but a string gives an empty one. */
export function toClassName(name: unknown): string {
  return typeof name === 'string' ? name.toLowerCase().replace(/[^a-z0-9]+/g, '-').replace(/^-|-$/g, '') : '';
}

/** `Two Columns!` gives `twoColumns`. */
export function toCamelCase(name: unknown): string {
  return toClassName(name).replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());
}
