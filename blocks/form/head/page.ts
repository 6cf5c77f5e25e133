// What a page says of itself before the loader has run.

export const metadata = (name: string): string => (
  document.querySelector<HTMLMetaElement>(`meta[name="${name}"]`)?.content ?? ''
);

export const pageLanguage = (): string => document.documentElement.lang || metadata('lang') || metadata('language');
