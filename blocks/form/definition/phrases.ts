// A field's name and label as plain words, for the code that guesses what it asks for.
import type { FieldDefinition } from './types.ts';

/** Lower case, with one space between words and no accents on Latin letters: `Prénom *` gives `prenom`. */
const toPhrase = (text: string): string => (
  text.toLowerCase().normalize('NFKD').replace(/[\u0300-\u036f]/g, '').normalize()
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, ' ').trim()
);

/** `cardNumber`, `card_number` and `CardNumber` all give `card number`, and `cvv2` gives `cvv 2`. */
export const namePhrase = ({ name = '' }: FieldDefinition): string => (
  toPhrase(name.replace(/[a-z](?=[A-Z\d])|[A-Z](?=[A-Z][a-z]|\d)/g, '$& '))
);

export const labelPhrase = ({ label }: FieldDefinition): string => toPhrase(label?.value.replace(/<.*?>/g, '') ?? '');
