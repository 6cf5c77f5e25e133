/** `fr-CA` gives `fr`. */
export const languageOf = (tag: string): string => tag.toLowerCase().replace(/[-_].*/, '');

export const isPageLanguage = (tag: string): boolean => languageOf(tag) === languageOf(document.documentElement.lang);
