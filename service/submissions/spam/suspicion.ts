import type { Visit } from '../accept/visit.ts';
import type { FormSettings } from '../config/config.ts';

/** Why a submission is taken for a robot's, if it is. */
export function findSuspicion({ honeypot, elapsed }: Visit, settings: FormSettings): string | undefined {
  if (settings.requireGuards && (honeypot === undefined || elapsed === undefined)) {
    return 'It did not come from the form block, which this form requires.';
  }
  if (settings.honeypot && honeypot) return 'A field that no person can see was filled in.';
  const isHasty = elapsed !== undefined && elapsed < settings.minTime;
  return isHasty ? `It was sent ${Math.round(elapsed)} ms after its page was opened.` : undefined;
}
