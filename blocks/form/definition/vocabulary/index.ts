// Finds what an author's word means.
import { toKey } from '../values.ts';
import {
  ANSWERS, COLUMNS, FILE_KINDS, SETTINGS, TYPES, type ColumnName, type SettingName, type TypeName, type WordList,
} from './words.ts';

/** Each list's meanings by the spelling of its words, made when the list is first used. */
const indexes = new WeakMap<object, Map<string, string>>();

/** Each word of a list, in every language, with its meaning. */
export const wordsIn = <Meaning extends string>(list: WordList<Meaning>): [word: string, meaning: Meaning][] => (
  Object.values(list)
    .flatMap((language) => Object.entries(language) as [Meaning, string[]][])
    .flatMap(([meaning, words]) => words.map((word): [string, Meaning] => [word, meaning]))
);

function lookUp<Meaning extends string>(list: WordList<Meaning>, text: string, spell = toKey): Meaning | undefined {
  const index = indexes.get(list) ?? new Map(wordsIn(list).map(([word, meaning]) => [spell(word), meaning]));
  indexes.set(list, index);
  return index.get(spell(text)) as Meaning | undefined;
}

/** Adaptive Forms put `-input` after a type. */
export const findTypeName = (text: string): TypeName | undefined => lookUp(TYPES, text.replace(/input$/i, ''));

export const findColumnName = (text: string): ColumnName | undefined => lookUp(COLUMNS, text);

export const findSettingName = (text: string): SettingName | undefined => lookUp(SETTINGS, text);

/** Its extensions and media types, with spaces between. */
export const findFileKind = (text: string): string | undefined => lookUp(FILE_KINDS, text.replace(/s$/, ''));

/** Yes and No as a language writes them, if the vocabulary has it. */
export function yesAndNoIn(language: string): string[] | undefined {
  const { yes, no } = ANSWERS[language] ?? {};
  return yes && no && [yes, no].map(([word = '']) => word.charAt(0).toUpperCase() + word.slice(1));
}

/** Signs are kept, since a tick is one and -1 is no yes. An emoji's selector is dropped. */
const spellAnswer = (text: string): string => text.normalize('NFKC').trim().toLowerCase().replace('\ufe0f', '');

/** Gives `undefined` for what is neither yes nor no. Nothing at all is no. */
export function readYesNo(text: string): boolean | undefined {
  const answer = text.trim() ? lookUp(ANSWERS, text, spellAnswer) : 'no';
  return answer === undefined ? undefined : answer === 'yes';
}
