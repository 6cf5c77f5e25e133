import { setTimeout } from 'node:timers/promises';
import { reasonOf, type Log } from '../log.ts';
import type { KeptSources } from './kept.ts';
import { readKept, readLive, type Asking, type SiteForms } from './site.ts';

export interface ListingOptions extends Asking {
  site: URL;
  kept: KeptSources;
  log: Log;
}

interface Version {
  forms: SiteForms;
  replacedAt: number;
}

/** The least time between two fetches of a path. */
const GAP_MS = 250;
/** How long submissions wait for the site: with a definition to fall back on, and without. */
const PATIENCE_MS = 3000;
const FIRST_PATIENCE_MS = 10_000;
/** How long, and how many, earlier versions serve for pages that are still open. */
const GRACE_MS = 24 * 60 * 60 * 1000;
const MOST_EARLIER = 3;

/** The forms at one path of the site. Times are those of `performance.now()`. */
export class Listing {
  /** Missing until the site or the database has said. */
  forms?: SiteForms;
  /** Whether the last try to ask the site failed. */
  isFailing = false;
  readonly #path: string;
  readonly #options: ListingOptions;
  /** Newest first. */
  readonly #earlier: Version[] = [];
  /** When the latest fetch began, or is to begin. */
  #askedAt = -Infinity;
  #fetching: Promise<void> = Promise.resolve();
  #patience: Promise<unknown> = Promise.resolve();
  #isWaitingToFetch = false;

  constructor(path: string, options: ListingOptions) {
    this.#path = path;
    this.#options = options;
  }

  hasForms(): boolean {
    return !!this.forms?.some(Boolean);
  }

  /** Looks in the database, if nothing is known yet. */
  async recall(): Promise<void> {
    const sources = this.forms ? undefined : await this.#options.kept.find(this.#path);
    const forms = sources && await readKept(this.#options.site, this.#path, sources);
    this.forms ??= forms;
  }

  /** Resolves once the forms are as the site had them at that time or later, or the site has taken too long. */
  async refresh(since: number): Promise<void> {
    if (this.#askedAt < since && !this.#isWaitingToFetch) {
      this.#isWaitingToFetch = true;
      this.#fetching = this.#fetching.then(() => this.#fetchInTurn());
      const timeUp = setTimeout(this.forms ? PATIENCE_MS : FIRST_PATIENCE_MS, undefined, { ref: false });
      this.#patience = Promise.race([this.#fetching, timeUp]);
    }
    await this.#patience;
  }

  /** The versions that a page which was loaded at that time may have, besides the present one. */
  earlierThan(loadedAt: number): SiteForms[] {
    const oldest = Math.max(loadedAt, performance.now() - GRACE_MS);
    return this.#earlier.filter(({ replacedAt }) => replacedAt > oldest).map(({ forms }) => forms);
  }

  async #fetchInTurn(): Promise<void> {
    const { site, log, signal } = this.#options;
    const wait = this.#askedAt + GAP_MS - performance.now();
    if (wait > 0) await setTimeout(wait);
    this.#askedAt = performance.now();
    this.#isWaitingToFetch = false;
    try {
      await this.#adopt(...await readLive(site, this.#path, this.#options));
      this.isFailing = false;
    } catch (error) {
      const facts = { form: this.#path, reason: reasonOf(error) };
      if (!this.isFailing && !signal.aborted) log.warn(facts, 'A form\'s definition could not be refreshed');
      this.isFailing = true;
    }
  }

  async #adopt(forms: SiteForms, sources: Record<string, string>): Promise<void> {
    // Not the texts, as a page has a new nonce each time.
    if (JSON.stringify(forms) === JSON.stringify(this.forms)) return;
    const before = this.hasForms() && this.forms;
    if (before) this.#earlier.unshift({ forms: before, replacedAt: performance.now() });
    this.#earlier.splice(MOST_EARLIER);
    this.forms = forms;
    if (this.hasForms()) await this.#options.kept.keep(this.#path, sources);
    else if (before) await this.#options.kept.remove(this.#path);
  }
}
