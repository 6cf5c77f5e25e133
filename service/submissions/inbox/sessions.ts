import { createHash, createHmac, timingSafeEqual } from 'node:crypto';

export const SESSION_SECONDS = 12 * 60 * 60;

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** Takes the same time wherever the texts differ, and whatever their lengths. */
export const isSame = (a: string, b: string): boolean => timingSafeEqual(digest(a), digest(b));

/** A session is its end time, signed with the token: every instance can check it, and a new token ends them all. */
export class Sessions {
  readonly #token: string;

  constructor(token: string) {
    this.#token = token;
  }

  start(): string {
    return this.#until(String(Date.now() + SESSION_SECONDS * 1000));
  }

  isLive(session: string): boolean {
    const [end = ''] = session.split('.');
    return isSame(session, this.#until(end)) && Number(end) > Date.now();
  }

  /** What a form must send back, to show that it came from one of the session's own pages. */
  proofOf(session: string): string {
    return this.#sign(`proof ${session}`);
  }

  #until(end: string): string {
    return `${end}.${this.#sign(`session ${end}`)}`;
  }

  #sign(text: string): string {
    return createHmac('sha256', this.#token).update(text).digest('base64url');
  }
}
