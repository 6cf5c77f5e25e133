import { LIMITS } from './limits.ts';
import { Refusal } from './refusal.ts';

/** What follows this in an address is the path of a form's page or sheet. */
export const FORMS_PATH = '/api/forms';

function decodePath(path: string): string {
  try {
    return decodeURI(path);
  } catch {
    throw new Refusal(400, 'The form\'s path has a % that starts no character.');
  }
}

/**
 * The one name under which a form's submissions are kept: the path of its page or sheet, then `?form=<n>` for a page's
 * later forms. `/blog/index?form=1` is `/blog/`.
 */
export function formName(address: string): string {
  const [encoded = '', query] = address.split('?');
  const path = decodePath(encoded).replace(/^\/*/, '/').replace(/\/index$/, '/');
  if (Buffer.byteLength(path) > LIMITS.pathBytes || /\p{Cc}/u.test(path)) {
    throw new Refusal(400, `A form's path has at most ${LIMITS.pathBytes} bytes, and no control characters.`);
  }
  const position = new URLSearchParams(query).get('form') ?? '1';
  if (!/^[1-9]\d{0,3}$/.test(position)) throw new Refusal(400, '"form" counts a page\'s forms, from 1 to 9999.');
  return position === '1' ? path : `${path}?form=${position}`;
}
