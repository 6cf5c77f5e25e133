// Whether a form's answers have somewhere to go.
import { addressOf } from '../../blocks/form/definition/block.ts';
import type { Problem } from '../../blocks/form/definition/problems.ts';
import { textCell } from '../../blocks/form/definition/table/entry.ts';
import type { FormDefinition } from '../../blocks/form/definition/types.ts';
import { flatten } from '../../blocks/form/definition/values.ts';
import type { LoadedForms } from '../../service/definitions/index.ts';

/** Adobe's own hosts, which no site's edge worker stands in front of. */
const PLATFORM_HOST = /\.aem\.(page|live)$/;
const OWN_SERVICE = /^\/(?!\/).*(\{path\}|%7Bpath%7D)/i;

export function reviewEndpoint(form: FormDefinition, { isPage, metadata }: LoadedForms, url: URL): Problem | undefined {
  if (!flatten(form).some(({ buttonType }) => buttonType === 'submit')) return undefined;
  const found = form.settings.endpoint ?? form.action ?? metadata('form-endpoint');
  // A sheet or JSON may leave its endpoint to the page that links to it.
  if (!found) return isPage ? { code: 'no-endpoint' } : undefined;
  if (!addressOf(textCell(found))) return { code: 'endpoint', found };
  return PLATFORM_HOST.test(url.hostname) && OWN_SERVICE.test(found) ? { code: 'no-service', found } : undefined;
}
