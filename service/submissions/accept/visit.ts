// What a request says of itself in `Formwork-*` headers. The form block sends them; a program need not.
import type { IncomingHttpHeaders } from 'node:http';
import { formName } from '../form-name.ts';
import { Refusal } from '../refusal.ts';

export interface Visit {
  /** By `performance.now()`. */
  arrivedAt: number;
  /** The milliseconds for which the page had been open. */
  elapsed?: number;
  /** How many characters the honeypot held. */
  honeypot?: number;
  /** The form block that sent it, named as a form is. */
  page?: string;
  language?: string;
  captchaToken?: string;
  /** `request` to ask for upload addresses, or the ticket that they came with. */
  uploads?: string;
}

/** The page only helps to find a form, so one that names no form is no reason to refuse. */
function readPage(address?: string): string | undefined {
  try {
    return address && formName(address);
  } catch {
    return undefined;
  }
}

export function readVisit(headers: IncomingHttpHeaders): Visit {
  const text = (name: string): string | undefined => String(headers[`formwork-${name}`] ?? '') || undefined;
  const number = (name: string): number | undefined => {
    const found = text(name);
    if (found === undefined) return undefined;
    if (/^\d{1,15}(\.\d+)?$/.test(found)) return Number(found);
    throw new Refusal(400, `The header formwork-${name} must be a number.`);
  };
  return {
    arrivedAt: performance.now(),
    elapsed: number('elapsed'),
    honeypot: number('honeypot'),
    page: readPage(text('page')),
    language: text('language'),
    captchaToken: text('captcha'),
    uploads: text('uploads'),
  };
}

/** When the sender last looked at the form. A program is taken to know it as it is now. */
export const loadedAt = ({ arrivedAt, elapsed = 0 }: Visit): number => arrivedAt - elapsed;
