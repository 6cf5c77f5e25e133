// Finds the definition that a submission answers, and judges the submission by it.
import { flatten } from '../../../blocks/form/headless.ts';
import { loadedAt, type Visit } from '../accept/visit.ts';
import { formName } from '../form-name.ts';
import { reasonOf } from '../log.ts';
import { Refusal } from '../refusal.ts';
import { Catalogue } from './catalogue.ts';
import type { ListingOptions } from './listing.ts';
import { planOf } from './model/plan.ts';
import { disputes, type Sent, type Verdict } from './model/verdict.ts';
import { Runner } from './runner.ts';
import type { SiteForm, SiteForms } from './site.ts';

/** With nothing in it, the site could not be asked. */
export interface Found {
  form?: SiteForm;
  /** What the visitor's page may have instead, if it was loaded before a change. */
  earlier: SiteForm[];
}

/** With neither, the form is one that cannot be checked, and is taken as it comes. */
export interface Outcome {
  verdict?: Verdict;
  /** Why a submission that should have been checked was not. */
  excuse?: string;
}

const UNREACHABLE = 'It could not be checked, because the site could not be reached.';
const TOO_SLOW = 'It could not be checked in time.';
const FAILED = 'Checking it failed.';

function split(name: string): { path: string; index: number } {
  const [, path = name, position = 1] = /^(.*)\?form=(\d+)$/.exec(name) ?? [];
  return { path, index: Number(position) - 1 };
}

/** What a visitor cannot make up for without loading the page again: its fields and their options. */
const outlineOf = ({ blueprint }: SiteForm): string => JSON.stringify(
  blueprint && flatten(blueprint.definition).map((field) => [field.name, field.type, field.binding, field.enum]),
);

export class Checker {
  readonly catalogue: Catalogue;
  readonly #runner = new Runner();
  readonly #log: ListingOptions['log'];

  constructor(options: ListingOptions) {
    this.catalogue = new Catalogue(options);
    this.#log = options.log;
  }

  /** Throws a Refusal if the site has no such form. */
  async find(name: string, visit: Visit): Promise<Found> {
    const found = await this.#lookUp(name, visit);
    if (found) return found;
    throw new Refusal(404, `The site has no form at ${name}. If it is new, publish it first.`);
  }

  async check(name: string, visit: Visit, found: Found, sent: Sent): Promise<Outcome> {
    const first = await this.#judge(found.form, sent);
    if (!first.verdict || !disputes(first.verdict)) return first;

    // Nothing is refused or dropped by a definition that is older than the visitor's page.
    const { form = found.form, earlier } = await this.#lookUp(name, visit, loadedAt(visit)) ?? found;
    const latest = form === found.form ? first : await this.#judge(form, sent);
    if (!form || !latest.verdict || !disputes(latest.verdict)) return latest;
    for (const older of earlier.filter((version) => outlineOf(version) !== outlineOf(form))) {
      const { verdict } = await this.#judge(older, sent);
      if (verdict && !disputes(verdict)) return { verdict };
    }
    return latest;
  }

  close(): Promise<void> {
    return this.#runner.close();
  }

  /** A block that links to a form may have settings that change it, so the visitor's own page is asked first. */
  async #lookUp(name: string, visit: Visit, since?: number): Promise<Found | undefined> {
    const { page } = visit;
    const isLinked = ({ path }: SiteForm): boolean => !!path && formName(path) === name;
    const linking = page && page !== name ? await this.#lookAt(page, visit, since, isLinked) : undefined;
    if (linking?.form?.blueprint) return linking;
    const own = await this.#lookAt(name, visit, since);
    return own?.form?.blueprint ? own : (linking?.form && linking) ?? own;
  }

  async #lookAt(
    name: string,
    visit: Visit,
    since?: number,
    isWanted: (form: SiteForm) => boolean = () => true,
  ): Promise<Found | undefined> {
    const { path, index } = split(name);
    const listing = await this.catalogue.find(path, since);
    if (!listing.forms) return { earlier: [] };
    const pick = (forms: SiteForms): SiteForm[] => [forms[index] ?? []].flat().filter(isWanted);
    // It may have been added since the site was last asked.
    if (!pick(listing.forms).length) await listing.refresh(loadedAt(visit));
    const older = visit.elapsed === undefined ? [] : listing.earlierThan(loadedAt(visit));
    const [form, ...earlier] = [listing.forms, ...older].flatMap(pick);
    return form && { form, earlier };
  }

  async #judge(form: SiteForm | undefined, sent: Sent): Promise<Outcome> {
    if (!form) return { excuse: UNREACHABLE };
    try {
      if (!form.blueprint || planOf(form.blueprint).effects.sendsAnything) return {};
      const verdict = await this.#runner.judge(form.blueprint, sent);
      return verdict ? { verdict } : { excuse: TOO_SLOW };
    } catch (error) {
      // The message may quote a value.
      this.#log.error({ reason: error instanceof Error ? error.name : reasonOf(error) }, 'A check failed');
      return { excuse: FAILED };
    }
  }
}
