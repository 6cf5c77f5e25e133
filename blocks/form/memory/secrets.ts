// What must neither be left on a device nor travel in a link. A wrong guess here costs only some retyping.
import { labelPhrase, namePhrase } from '../definition/phrases.ts';
import type { FormNode } from '../model/node.ts';

const SECRET_KIND = /password|file|signature/;
const SECRET_AUTOCOMPLETE = /\bcc-|password|one-time-code/i;

const SECRET_WORDS = new RegExp([
  /\b(card|cc) ?(num(ber)?|no|nr|exp\w*|code|holder|verification)\b|\b(cv[cv]\d?|csc|exp ?(date|month|year))\b/,
  /\bexpir(y|es|ation)|\bvalid (thru|until)\b|\bmm yy/,
  /\bpass ?(word|code|phrase)|\b(pwd|pin|t?otp|[2m] ?fa)\b/,
  /\b(security|verification|authentication|confirmation|sms|one ?time) ?(code|answer)\b/,
  /mot de passe|numero de (la )?(carte|tarjeta)|cryptogramme|code de (securite|verification)/,
  /passwort|kennwort|kartennummer|prufnummer|ablaufdatum|(sicherheits|bestatigungs|einmal)code/,
  /contrasena|caducidad|codigo de (seguridad|verificacion)/,
  /パスワード|暗証番号|カード番号|有効期限|(セキュリティ|認証|確認)コード/,
  /كلمة (المرور|السر)|رقم البطاقة|تاريخ الانتهاء|رمز (التحقق|الأمان)/,
].map(({ source }) => source).join('|'));

/** In a group of this name, even "Number" is a card's. */
const CARD = /\b((credit|debit|payment) ?card|card details)|kreditkarte|carte (bancaire|de credit)|tarjeta de credito|クレジットカード/;

const wordsOf = ({ state }: FormNode): string => `${labelPhrase(state)} | ${namePhrase(state)}`;

export function isSecret(node: FormNode): boolean {
  const { state } = node;
  return SECRET_KIND.test(state.fieldType)
    || /^(password|signature)$/.test(state[':type'] ?? '')
    || SECRET_AUTOCOMPLETE.test(state.autocomplete ?? '')
    || SECRET_WORDS.test(wordsOf(node))
    || node.line().some((each) => CARD.test(wordsOf(each)));
}

/** Whether text has a payment card's length and check digit, whichever field it was typed into. */
export function isCardNumber(text: string): boolean {
  const digits = text.replace(/[\s-]/g, '');
  if (!/^[2-6]\d{12,18}$/.test(digits)) return false;
  const terms = Array.from(digits, Number).reverse().map((digit, place) => place % 2 ? digit * 2 % 9 || digit : digit);
  return terms.reduce((sum, term) => sum + term) % 10 === 0;
}
