// How the author of a table writes numbers and dates.
import { readDateInAnyLanguage } from './dates.ts';
import { languageOf, toLocale } from './language.ts';
import { parseNumber, readNumber, symbolOf, toLatinDigits } from './numbers.ts';

export interface Notation {
  /** The page's language, such as `de`. */
  language: string;
  /**
   * A published sheet spells its numeric cells and its `=` formulas as programs do, whatever its author saw.
   * The service reads it with no page, so no page's language may settle what its other numbers mean.
   */
  isSheet: boolean;
  hasDecimalComma: () => boolean;
  /** `isWhole` says that no fraction can be meant. What is left with two readings gives nothing. */
  readNumber: (text: string, isWhole?: boolean) => number | undefined;
  readDate: (text: string) => string | undefined;
}

/** `1.250` and `1,250` are a thousand times more in some countries than in others. No other number is in doubt. */
const TWO_READINGS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const CURRENCY = /^([+-]?)[$¢-¥₠-₿] ?| ?[$¢-¥₠-₿]$/;

export function notationOf(lang: string, isSheet = false): Notation {
  const locale = (): string => toLocale(lang) ?? 'en';
  const language = languageOf(lang) || 'en';

  function readAuthored(typed: string, isWhole = false): number | undefined {
    const text = toLatinDigits(typed).replace(CURRENCY, '$1');
    if (!TWO_READINGS.test(text)) return parseNumber(text) ?? readNumber(text, 'en') ?? readNumber(text, 'de');
    if (isWhole) return Number(text.replace(/[.,]/, ''));
    const isPublished = isSheet && String(Number(text)) === text;
    // English is also the language of a page whose author named none, so it settles no comma.
    if (isPublished || language === 'en') return parseNumber(text);
    return isSheet ? undefined : readNumber(typed.replace(CURRENCY, '$1'), locale());
  }

  return {
    language,
    isSheet,
    hasDecimalComma: () => !isSheet && language !== 'en' && symbolOf('decimal', locale()) === ',',
    readNumber: readAuthored,
    readDate: (text) => readDateInAnyLanguage(text, 'date-input'),
  };
}
