// Loads the tags that the page's `analytics` metadata lists, once the visitor consents, and tells them about forms.
import { getMetadata } from './aem.js';
import { adobeTag } from './analytics/adobe.ts';
import { trackForms, type FormEvent } from './analytics/forms.ts';
import { googleTag, googleTagManager } from './analytics/google.ts';
import type { Tag } from './analytics/tag.ts';
import { getConsent, onConsent } from './consent.js';

const TAGS: [RegExp, (id: string) => Tag | Promise<Tag>][] = [
  [/^(G|GT)-[A-Z\d]+$/, googleTag],
  [/^GTM-[A-Z\d]+$/, googleTagManager],
  [/^ADOBE$/, adobeTag],
];

async function findTags(): Promise<Tag[]> {
  const tags: Tag[] = [];
  for (const id of new Set(getMetadata('analytics').toUpperCase().match(/[^\s,]+/g))) {
    const create = TAGS.find(([pattern]) => pattern.test(id))?.[1];
    if (create) tags.push(await create(id));
    else console.error(`"${id}" is no analytics tag. Use an id that starts with G- or GTM-, or "adobe".`);
  }
  return tags;
}

function start(tags: Tag[]): void {
  let hasLoaded = false;

  function report({ action, form, detail }: FormEvent): void {
    if (!getConsent()) return;
    const event = { name: `form_${action}`, parameters: { form_name: form, form_detail: detail } };
    (window.dataLayer ??= []).push({ event: event.name, ...event.parameters });
    for (const tag of tags) tag.send?.(event);
  }

  onConsent((granted) => {
    for (const tag of tags) tag.hearConsent?.(granted);
    if (!granted || hasLoaded) return;
    hasLoaded = true;
    // Many visitors block these scripts.
    for (const tag of tags) tag.load().catch(console.warn);
    trackForms(report);
  });
}

if (getMetadata('audiences')) void import('./profile.js').then(({ recordVisit }) => recordVisit());
void findTags().then((tags) => tags.length && start(tags));
