import type { Bucket } from '../files/s3.ts';
import { LIMITS } from '../limits.ts';
import type { DeliverySettings } from '../outbox/retry.ts';
import type { Target } from '../targets/target.ts';

export interface FormSettings {
  /** Names of targets. */
  targets: string[];
  /** In milliseconds. */
  retention: number;
  /** The bytes of a whole request that has files. */
  maxUpload: number;
}

export interface Config {
  /** Beside the site's own. */
  origins: string[];
  /** Without one, files go to the data folder. */
  bucket?: Bucket;
  delivery: DeliverySettings;
  targets: Map<string, Target>;
  settingsOf(form: string): FormSettings;
}

export const TIME_UNITS = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };
const { s: SECOND, m: MINUTE, d: DAY } = TIME_UNITS;

export const DEFAULT_FORM: FormSettings = { targets: [], retention: Infinity, maxUpload: LIMITS.uploadBytes };

export const DEFAULT_CONFIG: Config = {
  origins: [],
  delivery: { timeout: 5 * MINUTE, firstWait: 5 * SECOND, longestWait: 15 * MINUTE, giveUpAfter: 3 * DAY },
  targets: new Map(),
  settingsOf: () => DEFAULT_FORM,
};
