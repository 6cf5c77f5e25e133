import { getMetadata } from '../../../scripts/aem.js';
import type { FormDefinition } from '../definition/types.ts';

/** Where a form says that it is sent, if that is an address. */
export const endpointAddress = ({ settings, action }: FormDefinition): string | undefined => (
  /^(\/|https?:\/\/|mailto:)\S*$/i.exec(settings.endpoint ?? action ?? getMetadata('form-endpoint'))?.[0]
);
