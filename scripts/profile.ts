// What audiences know of a visitor. It never leaves the browser, and is there only with consent.
import { getConsent, onConsent } from './consent.js';
import { listOf, parseRecord } from './personalization/json.ts';

export interface Profile {
  /** Whether there was an earlier visit. */
  isReturning: boolean;
  /** The pages seen before this view, each once, latest first. */
  paths: string[];
}

const KEY = 'formwork-profile';
const MAX_PATHS = 50;
const MAX_PATH_LENGTH = 200;
/** A pause this long starts a new visit. */
const VISIT_MS = 30 * 60 * 1000;
const KEPT_MS = 90 * 24 * 60 * 60 * 1000;

/** A browser may refuse storage, or have no room. Its visitor is then always new. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

function read(): Profile {
  const stored = getConsent() ? parseRecord(withStorage((storage) => storage.getItem(KEY))) : undefined;
  const pause = typeof stored?.seenAt === 'number' ? Date.now() - stored.seenAt : Infinity;
  if (!stored || pause > KEPT_MS) return { isReturning: false, paths: [] };
  return {
    isReturning: stored.isReturning === true || pause > VISIT_MS,
    paths: listOf(stored.paths).filter((path) => typeof path === 'string'),
  };
}

function write(): void {
  const { isReturning, paths } = read();
  const latest = [...new Set([location.pathname.slice(0, MAX_PATH_LENGTH), ...paths])].slice(0, MAX_PATHS);
  withStorage((storage) => storage.setItem(KEY, JSON.stringify({ seenAt: Date.now(), isReturning, paths: latest })));
}

const erase = (): void => withStorage((storage) => storage.removeItem(KEY));

let before: Profile | undefined;

/** Adds this page to the profile, now or when the visitor consents. Gives the profile as it was. */
export function recordVisit(): Profile {
  if (before) return before;
  before = read();
  // Consent may have run out since the profile was written.
  if (getConsent() === undefined) erase();
  onConsent((granted) => (granted ? write() : erase()));
  return before;
}
