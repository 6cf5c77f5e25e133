// Guesses what a browser may fill in, and which keyboard it should show. A wrong guess is worse than none.
import { labelPhrase, namePhrase } from './phrases.ts';
import type { FieldDefinition } from './types.ts';

export type Hints = Pick<FieldDefinition, 'autocomplete' | 'inputMode'>;

/** The whole labels or names that ask for each thing, in the languages of the form's messages. */
const PHRASES = Object.entries({
  name: '(full )?name|nom( complet)?|nombre( completo)?|お?名前|氏名|الاسم( الكامل)?',
  'given-name': '(first|given|fore|f) ?name|prenom|vorname|名|الاسم الأول',
  'additional-name': 'middle ?name',
  'family-name': '(last|family|sur|l) ?name|nom de famille|(nach|familien)name|apellidos?|姓|اسم العائلة',
  email: '(work |business |confirm )?e ?mail( ?add?resse?)?|adresse e ?mail|courriel|correo( electronico)?'
    + '|メール(アドレス)?|البريد الإلكتروني',
  tel: '((mobile |cell |work )?(tele)?phone|mobile|tel)( ?number)?|telefon(o|nummer)?|電話(番号)?|(رقم )?الهاتف',
  url: 'web ?(site|seite|address)|home ?page|site web|sitio web|ウェブサイト|الموقع الإلكتروني',
  organization: '(company|organi[sz]ation)( ?name)?|entreprise|societe|firma|unternehmen|empresa|会社名|الشركة',
  'organization-title': 'job ?title|役職|المسمى الوظيفي',
  'street-address': '(street |home |postal |mailing )?address|street|adresse|stra(ss|ß)e( und hausnummer)?'
    + '|direccion|住所',
  'address-line1': '(street )?address ?(line ?)?1',
  'address-line2': '(street )?address ?(line ?)?2',
  'address-level2': 'city|town|(town|city) (or )?(town|city)|ville|stadt|wohnort|ciudad|市区町村|المدينة',
  'address-level1': 'state( or)?( province)?|province|bundesland|provincia|都道府県',
  'postal-code': '(zip )?post(al)? ?code|zip( ?code)?|code postal|plz|postleitzahl|codigo postal|郵便番号|الرمز البريدي',
  'country-name': 'country( region)?|pays|land|pais|国|الدولة|البلد',
  bday: 'date of birth|birth ?(date|day)|dob|date de naissance|geburtsdatum|fecha de nacimiento|生年月日|تاريخ الميلاد',
}).map(([token, phrases]) => [token, new RegExp(`^(${phrases})$`)] as const);

const FILLER = /^(what (is|s) )?(your|votre|ihre?|su|tu) | (optional|required|facultatif|opcional|任意|必須)$/g;
const SECTION = /\b(billing|shipping)\b ?/;

/** A possessive, or a word for another person. */
const SOMEONE_ELSE = new RegExp([
  /(?<!what|let) s\b|\b(their|guest|friend|recipient|emergency|kin|child(ren)?|spouse|partner|parent|guardian)s?\b/,
  /\b(manager|colleague|referee|reference|referral|attendee|beneficiary|doctor|landlord|employer|witness)s?\b/,
  /\b(invite|ami|destinataire|urgence|enfant|gast|freund|empfanger|notfall\w*|invitado|amigo|destinatario|emergencia)s?\b/,
  /緊急|同伴|友人|保護者|ضيف|صديق|طوارئ|مستلم/,
].map(({ source }) => source).join('|'));

/** Things with a name, a place and a site of their own. */
const SOMETHING_ELSE = /\b(pet|product|project|event|venue)s?\b/;
const BUSINESS = /\b(company|organi[sz]ation|business)\b/;

/** These are a person's, whatever the label. A field named `city` may be labelled "Destination". */
const PERSONAL = /^(given-name|additional-name|family-name|email|tel|bday)$/;
const ADDRESS_PART = /^(street|address|postal|country)/;

/** Digits and counts alone, as in `\d{5}` or `^[1-9][0-9]*$`: a numeric keyboard has no space or hyphen. */
const DIGIT_PATTERN = /^(\\d|\[(\d-\d|\d|\\d)+\]|\{[\d,]+\}|\(\?:|[\d()|?*+^$])+$/;

/** A field with its label and its name as plain words, and those of the groups around it. */
interface Question {
  field: FieldDefinition;
  label: string;
  name: string;
  groups: string;
}

function tokenOf(phrase: string): string | undefined {
  const bare = phrase.replace(FILLER, '').replace(SECTION, '');
  return PHRASES.find(([, pattern]) => pattern.test(bare))?.[0];
}

function suits({ fieldType, enum: options }: FieldDefinition, token: string): boolean {
  if (options) return fieldType === 'drop-down' && /^(country|address-level)/.test(token);
  if (fieldType === 'text-input') return true;
  return token === ({ 'date-input': 'bday', 'multiline-input': 'street-address' }[fieldType] ?? fieldType);
}

/** What the field asks for: by its type, else by its label, else by its name. */
function askedFor({ field: { fieldType }, label, name }: Question): string | undefined {
  if (PERSONAL.test(fieldType)) return fieldType;
  const labelled = tokenOf(label);
  if (labelled) return labelled;
  const named = tokenOf(name);
  return named && (!label || PERSONAL.test(named)) ? named : undefined;
}

function guessToken(question: Question): string | undefined {
  const { field, label, name, groups } = question;
  const { readOnly, rules, enum: options } = field;
  if (readOnly || rules?.value || field[':type'] === 'signature') return undefined;
  const token = askedFor(question);
  if (!token || !suits(field, token) || SOMEONE_ELSE.test(`${groups} | ${label} | ${name}`)) return undefined;
  if ((!PERSONAL.test(token) && SOMETHING_ELSE.test(groups)) || (token === 'name' && BUSINESS.test(groups))) {
    return undefined;
  }
  return token === 'country-name' && options?.every((code) => /^[A-Z]{2}$/.test(String(code))) ? 'country' : token;
}

/** Some labels depend on their neighbours: "Nom" beside "Prénom" is a family name, and "State" alone is no place. */
function settle(token: string, all: string[]): string | undefined {
  const [hasGiven, hasFamily] = ['given-name', 'family-name'].map((part) => all.includes(part));
  if (token === 'name' && hasGiven !== hasFamily) return hasGiven ? 'family-name' : 'given-name';
  if (token === 'street-address' && all.includes('address-line2')) return 'address-line1';
  const isPlace = token !== 'address-level1' || all.some((other) => other !== token && ADDRESS_PART.test(other));
  return isPlace ? token : undefined;
}

function guessKeyboard(field: FieldDefinition, autocomplete = ''): string | undefined {
  const { fieldType, type, pattern = '', minimum, maximum, exclusiveMinimum } = field;
  if (!/^(text|number)-input$/.test(fieldType)) return undefined;
  const least = Number(minimum ?? exclusiveMinimum);
  // Neither numeric keyboard has a minus sign.
  if (least < 0 || Number(maximum) < 0) return undefined;
  if (type === 'integer' || DIGIT_PATTERN.test(pattern)) return 'numeric';
  if (type === 'number') return least >= 0 ? 'decimal' : undefined;
  return /\b(email|tel|url)$/.exec(autocomplete)?.[0];
}

/** What each field of a form should have where its author gave nothing. */
export function guessHints(form: FieldDefinition): Map<FieldDefinition, Hints> {
  const guesses: { field: FieldDefinition; token?: string; section?: string }[] = [];
  function visit(field: FieldDefinition, groups: string, isRepeated: boolean): void {
    const question = { field, label: labelPhrase(field), name: namePhrase(field), groups };
    const words = `${groups} | ${question.label} | ${question.name}`;
    for (const item of field.items ?? []) visit(item, words, isRepeated || field.initialItems !== undefined);
    // A browser knows one person, and a repeat asks for several.
    const token = field.autocomplete ?? (isRepeated ? undefined : guessToken(question));
    if (!field.items) guesses.push({ field, token, section: SECTION.exec(words)?.[0].trim() });
  }
  visit(form, '', false);

  const tokens = guesses.flatMap(({ token }) => token ?? []);
  const taken = new Set<string>();
  return new Map(guesses.map(({ field, token, section }) => {
    const settled = token && settle(token, tokens);
    const wanted = settled && [section, settled].filter(Boolean).join(' ');
    // Asked a second time, it is somebody else's, or another number.
    const isFirst = wanted && (!taken.has(wanted) || labelPhrase(field).startsWith('confirm'));
    const autocomplete = field.autocomplete ?? (isFirst ? wanted : undefined);
    if (autocomplete) taken.add(autocomplete);
    return [field, { autocomplete, inputMode: guessKeyboard(field, autocomplete) }];
  }));
}

export function addAutofillHints(form: FieldDefinition): void {
  for (const [field, { autocomplete, inputMode }] of guessHints(form)) {
    if (autocomplete) field.autocomplete = autocomplete;
    if (inputMode) field.inputMode = inputMode;
  }
}
