const RIGHT_TO_LEFT = new Set(['ar', 'ckb', 'dv', 'fa', 'he', 'ps', 'sd', 'ug', 'ur', 'yi']);

/** `fr-CA` gives `fr`. */
export const languageOf = (tag: string): string => tag.toLowerCase().replace(/[-_].*/, '');

export const isRightToLeft = (tag: string): boolean => RIGHT_TO_LEFT.has(languageOf(tag));

/** A tag as Intl takes it. One that it would refuse gives nothing, which to Intl is the device's own language. */
export function toLocale(tag = ''): string | undefined {
  try {
    return Intl.getCanonicalLocales(tag.replaceAll('_', '-'))[0];
  } catch {
    return undefined;
  }
}
