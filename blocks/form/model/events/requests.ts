import { texts } from '../../definition/adaptive/properties.ts';
import { isRecord, toText } from '../../definition/values.ts';
import type { Dispatcher } from './dispatcher.ts';
import type { EventHost, RequestOptions, Response } from './host.ts';

/** Authors write the events of a reply with `custom:` and without. */
export const customEvent = (name: unknown): string => toText(name).replace(/^(custom:)?/, 'custom:');

export const toRequest = (url: unknown, method: unknown, body: unknown, headers: unknown): RequestOptions => (
  { url: toText(url), method: toText(method).toUpperCase() || 'GET', body, headers: texts(headers) ?? {} }
);

/** Turns replies into events, and drops one that arrives after the reply to a later request of its kind. */
export class Requests {
  readonly #dispatcher: Dispatcher;
  /** By success event: the action whose reply was delivered last. */
  readonly #delivered = new Map<string, number>();
  #lastReset = 0;

  constructor(dispatcher: Dispatcher) {
    this.#dispatcher = dispatcher;
  }

  /** `request(url, method, body[, headers], successEvent, errorEvent)` */
  send(host: EventHost, [url, method, body, ...rest]: unknown[]): void {
    const headers = isRecord(rest[0]) || rest.length > 2 ? rest.shift() : {};
    this.deliver(host.request(toRequest(url, method, body, headers)), customEvent(rest[0]), customEvent(rest[1]));
  }

  deliver(reply: Promise<Response>, success: string, error: string): void {
    const { action } = this.#dispatcher;
    void reply.then((response) => {
      if (action < Math.max(this.#lastReset, this.#delivered.get(success) ?? 0)) return;
      this.#delivered.set(success, action);
      this.#dispatcher.dispatch(undefined, response.ok ? success : error, response);
    });
  }

  /** Replies that are on their way answer a form that has since been reset. */
  forget(): void {
    this.#lastReset = this.#dispatcher.action;
  }
}
