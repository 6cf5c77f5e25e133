import { getMetadata } from '../../../scripts/aem.js';
import { endpointOf } from '../definition/block.ts';
import { isAddress } from '../definition/cells.ts';
import type { FormDefinition } from '../definition/types.ts';
import { placeOf } from './place.ts';

export interface Endpoint {
  url: URL;
  /** Other endpoints may refuse a header that they do not know. */
  takesKey: boolean;
  isAem: boolean;
  /** Only for the submission service: the block's place, where the service finds the block's own settings. */
  servicePage?: string;
}

const PATH = /\{path\}|%7Bpath%7D/i;

export function findEndpoint(definition: FormDefinition, block: Element): Endpoint | undefined {
  const { path } = definition;
  const address = endpointOf(definition) ?? getMetadata('form-endpoint');
  const { page, position } = placeOf(block);
  const filled = address.replace(PATH, () => path ?? page);
  if (!isAddress(address) || !URL.canParse(filled, location.href)) return undefined;
  const url = new URL(filled, location.href);
  const isService = PATH.test(address);
  if (isService && !path && position > 1) url.searchParams.set('form', String(position));
  return {
    url,
    takesKey: isService || url.origin === location.origin,
    servicePage: isService ? `${page}?form=${position}` : undefined,
    isAem: url.pathname.includes('/adobe/forms/af/submit/'),
  };
}
