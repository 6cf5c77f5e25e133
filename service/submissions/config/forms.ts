import picomatch from 'picomatch';
import { DEFAULT_FORM, type FormSettings } from './config.ts';

/** A pattern covers all of a page's forms, unless it ends in `?form=<n>`. */
function toMatcher(pattern: string): (form: string) => boolean {
  const [glob = '', wanted] = pattern.split('?form=');
  const matches = picomatch(glob.replace(/\/index$/, '/'), { dot: true });
  return (form) => {
    const [path = '', position = '1'] = form.split('?form=');
    return matches(path) && (wanted ?? position) === position;
  };
}

/** Every entry that matches a form applies, and a later one wins setting by setting. */
export function formSettings(entries: Record<string, Partial<FormSettings>>): (form: string) => FormSettings {
  const rules = Object.entries(entries).map(([pattern, settings]) => ({ matches: toMatcher(pattern), settings }));
  return (form) => rules.filter(({ matches }) => matches(form))
    .reduce((merged, { settings }) => ({ ...merged, ...settings }), DEFAULT_FORM);
}
