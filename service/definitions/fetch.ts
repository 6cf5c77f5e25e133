import { FatalProblem } from '../../blocks/form/headless.ts';

/** Answers a GET without following redirects. The global `fetch` is one. */
export type Fetch = (url: URL, init: RequestInit) => Promise<Response>;

const TIMEOUT = 30_000;
const MAX_REDIRECTS = 5;
const MAX_BYTES = 20 * 1024 * 1024;
const MAX_REQUESTS = 500;

async function readBody({ body }: Response): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const reader = body?.getReader();
  for (let read = await reader?.read(); read?.value; read = await reader?.read()) {
    size += read.value.length;
    if (size > MAX_BYTES) {
      await reader?.cancel();
      throw new Error('The reply is too large.');
    }
    chunks.push(read.value);
  }
  return new TextDecoder().decode(Buffer.concat(chunks));
}

/** Gives a function that fetches each address once, and never leaves the origin of `home`, even by a redirect. */
export function fetchWithin(home: URL, get: Fetch): (address: string) => Promise<string> {
  const texts = new Map<string, Promise<string>>();

  async function follow(url: URL, redirects: number): Promise<string> {
    if (url.origin !== home.origin) throw new FatalProblem('elsewhere', url.href);
    const response = await get(url, { redirect: 'manual', signal: AbortSignal.timeout(TIMEOUT) });
    if (response.ok) return readBody(response);
    await response.body?.cancel();
    const location = response.status < 400 && response.headers.get('location');
    if (!location || redirects >= MAX_REDIRECTS) throw new Error(`The answer was ${response.status}.`);
    return follow(new URL(location, url), redirects + 1);
  }

  return async (address) => {
    try {
      const url = new URL(address, home);
      if (!texts.has(url.href) && texts.size >= MAX_REQUESTS) throw new Error('There are too many links.');
      const text = texts.get(url.href) ?? follow(url, 0);
      texts.set(url.href, text);
      return await text;
    } catch (cause) {
      throw cause instanceof FatalProblem ? cause : Object.assign(new FatalProblem('unreachable', address), { cause });
    }
  };
}
