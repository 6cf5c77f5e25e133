import { z } from 'zod';
import { readEnvironment, type Environment } from '../submissions/config/environment.ts';

export interface PersonalizationSettings {
  orgId: string;
  datastreamId: string;
  edgeNetwork: URL;
  /** `implied` also personalizes for a visitor who has yet to answer. */
  consent: 'required' | 'implied';
  timeoutMs: number;
}

export interface Settings extends Pick<Environment, 'rateLimit' | 'trustProxy'> {
  origin: URL;
  originToken?: string;
  pushInvalidation: boolean;
  /** The submission service. */
  forms?: URL;
  personalization?: PersonalizationSettings;
}

export const isLoopback = ({ hostname }: URL): boolean => /^(.+\.)?localhost$|^127[.\d]+$|^\[::1]$/.test(hostname);

function address(example: string): z.ZodType<URL, string> {
  const error = `must be an address with no path, such as ${example}`;
  return z.string(error).regex(/^https?:\/\/[^/?#@\s]+\/?$/, { error, abort: true })
    .refine((text) => URL.canParse(text), error)
    .transform((text) => new URL(text));
}

const secureAddress = (example: string): z.ZodType<URL, string> => (
  address(example).refine((url) => url.protocol === 'https:' || isLoopback(url), 'must be https, or on this machine')
);

const EDGE_NETWORK = 'https://edge.adobedc.net';
const TIMEOUT_RANGE = 'must be a number of milliseconds from 1 to 10000';

const schema = z.object({
  FORMWORK_ORIGIN: secureAddress('https://main--site--org.aem.live'),
  ORIGIN_AUTHENTICATION: z.string().regex(/^[!-~]+$/, 'must be printable ASCII with no spaces').optional(),
  PUSH_INVALIDATION: z.enum(['enabled', 'disabled'], 'must be enabled or disabled').default('enabled'),
  FORMWORK_FORMS_URL: address('https://forms.example.com').optional(),
  FORMWORK_ORG_ID: z.string().regex(/^\w+@AdobeOrg$/, 'must be an organization id, ending in @AdobeOrg').optional(),
  FORMWORK_DATASTREAM_ID: z.string().regex(/^[\w:-]+$/, 'must be a datastream id').optional(),
  FORMWORK_EDGE_NETWORK_URL: secureAddress(EDGE_NETWORK).prefault(EDGE_NETWORK),
  FORMWORK_CONSENT: z.enum(['required', 'implied'], 'must be required or implied').default('required'),
  FORMWORK_PERSONALIZATION_TIMEOUT: z.string().regex(/^([1-9]\d{0,3}|10000)$/, TIMEOUT_RANGE)
    .transform(Number).default(500),
}).refine((read) => !read.FORMWORK_ORG_ID === !read.FORMWORK_DATASTREAM_ID, {
  path: ['FORMWORK_ORG_ID'],
  error: 'and FORMWORK_DATASTREAM_ID must be set together',
});

/** Wrangler passes a number as one, and an empty variable counts as unset. */
const asText = (variables: object): Record<string, string> => Object.fromEntries(
  Object.entries(variables)
    .filter(([, value]) => typeof value === 'number' || (typeof value === 'string' && value))
    .map(([name, value]) => [name, String(value)]),
);

/** Reads a process's or a worker's variables. Throws with a line for each mistake. */
export function readSettings(given: object): Settings {
  const variables = asText(given);
  const { data: read, error } = schema.safeParse(variables);
  if (error) throw new Error(error.issues.map(({ path, message }) => `${path.join()} ${message}.`).join('\n'));
  const { FORMWORK_RATE_LIMIT, FORMWORK_TRUST_PROXY } = variables;
  const { rateLimit, trustProxy } = readEnvironment({ FORMWORK_RATE_LIMIT, FORMWORK_TRUST_PROXY });
  const { FORMWORK_ORG_ID: orgId, FORMWORK_DATASTREAM_ID: datastreamId } = read;
  const choices = {
    edgeNetwork: read.FORMWORK_EDGE_NETWORK_URL,
    consent: read.FORMWORK_CONSENT,
    timeoutMs: read.FORMWORK_PERSONALIZATION_TIMEOUT,
  };
  return {
    origin: read.FORMWORK_ORIGIN,
    originToken: read.ORIGIN_AUTHENTICATION,
    pushInvalidation: read.PUSH_INVALIDATION === 'enabled',
    forms: read.FORMWORK_FORMS_URL,
    rateLimit,
    trustProxy,
    personalization: orgId && datastreamId ? { orgId, datastreamId, ...choices } : undefined,
  };
}
