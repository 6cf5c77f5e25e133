/** Text as it is compared in a search: `Café` gives `cafe`. */
export const fold = (text: string): string => (
  text.normalize('NFD').replace(/[\u0300-\u036f]/g, '').toLowerCase().replaceAll('ς', 'σ')
);

/** The folded words of a query. */
export const toTerms = (query: string): string[] => fold(query).match(/\S+/g) ?? [];
