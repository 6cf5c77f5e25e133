// What Slack, Teams and mail have in common: a title, a list of answers, and a limit.
import { cut, lookUp, spelledOutAnswersOf, valueName } from './answers.ts';
import { text } from './settings.ts';
import type { Delivery } from './target.ts';

const PLACEHOLDER = /\{([^{}]*)\}/g;
const TITLE_LENGTH = 150;
const LABEL_LENGTH = 100;
/** Rather than cut values shorter than this, the last ones are left out. */
const SHORTEST_VALUE = 200;

/** All of it is plain text, and may be a visitor's. */
export interface Message {
  title: string;
  lines: { label: string; value: string }[];
  /** Names the submission, and says what was left out. */
  footer: string;
  inboxUrl?: string;
}

export interface Layout<Body> {
  render(message: Message): Body;
  fits(body: Body): boolean;
}

export const INBOX_LINK = 'Open in the inbox';

/** The setting for a title or subject, in which `{name}` is a field's value. */
export const titleTemplate = text.superRefine((template, context) => {
  for (const [, name] of template.matchAll(PLACEHOLDER)) {
    for (const { message } of valueName.safeParse(name).error?.issues ?? []) context.addIssue(message);
  }
}).default('New submission to {$form}');

const toLabel = (text: string, length: number): string => cut(text.replace(/[\s\p{Cc}]+/gu, ' ').trim(), length);

function fillTitle(template: string, delivery: Delivery): string {
  const filled = template.replace(PLACEHOLDER, (_, name: string) => String(lookUp(delivery, name) ?? ''));
  return toLabel(filled, TITLE_LENGTH) || 'New submission';
}

/** The greatest whole number in a range that passes, or the lowest if none does. */
function greatest(low: number, high: number, passes: (number: number) => boolean): number {
  if (low >= high || passes(high)) return Math.max(low, high);
  const middle = Math.floor((low + high) / 2);
  return passes(middle) ? greatest(middle, high - 1, passes) : greatest(low, middle - 1, passes);
}

/** Lays out as much as fits. The longest values are cut first, so that an essay pushes out no other answer. */
export function composeMessage<Body>(delivery: Delivery, template: string, layout: Layout<Body>): Body {
  const { submission, inboxUrl } = delivery;
  const title = fillTitle(template, delivery);
  const all = spelledOutAnswersOf(delivery)
    .map((answer) => ({ label: toLabel(answer.title, LABEL_LENGTH) || '(no name)', value: String(answer.cell ?? '') }))
    .filter(({ value }) => value.trim());

  const render = (count: number, length: number): Body => {
    const shown = all.slice(0, count);
    const footer = [
      `Submission ${submission.id}, received ${submission.receivedAt}.`,
      shown.some(({ value }) => value.length > length) && 'Long answers are cut.',
      count < all.length && `Only ${count} of ${all.length} answers are shown.`,
    ].filter(Boolean).join(' ');
    const lines = shown.map(({ label, value }) => ({ label, value: cut(value, length) }));
    return layout.render({ title, lines, footer, inboxUrl });
  };

  const count = greatest(0, all.length, (tried) => layout.fits(render(tried, SHORTEST_VALUE)));
  const longest = all.reduce((most, { value }) => Math.max(most, value.length), 0);
  return render(count, greatest(SHORTEST_VALUE, longest, (tried) => layout.fits(render(count, tried))));
}
