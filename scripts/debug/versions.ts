// `?try=cards:cards-next` loads a block from another folder, and `?try=cards:@branch` from another branch.
// A link can set these, so they name a version and never an address.
import { createElement } from '../block-kit/elements.ts';

export interface Trial {
  version: string;
  /** The address of the script and the stylesheet, without the extension. */
  path: string;
  /** The class that the version's stylesheet may expect. */
  className: string;
}

const PARAMETER = 'try';
const PREVIEW_HOST = /^((.+\.)?localhost|127\.0\.0\.1|\[::1\]|.+\.aem\.page)$/;
/** Two hyphens would begin the name of another site. */
const NAME = /^[a-z\d]+(-[a-z\d]+)*$/;
const SITE_OF_HOST = /^[a-z\d-]+(--[a-z\d-]+--[a-z\d-]+\.aem\.page)$/;

export const canTryVersions = (): boolean => PREVIEW_HOST.test(location.hostname);

function originOfBranch(branch: string): string {
  const [, site] = SITE_OF_HOST.exec(location.hostname) ?? [];
  if (!site) throw new Error('Branches are on aem.page. Open the page there, or check the branch out.');
  return `https://${branch}${site}`;
}

function toTrial(block: string, version: string): Trial {
  if (!canTryVersions()) throw new Error('Versions can be tried on localhost and aem.page only.');
  if (!NAME.test(block)) throw new Error(`"${block}" is not the name of a block.`);
  const isBranch = version.startsWith('@');
  // A branch's address is in lower case, with a hyphen for each slash.
  const name = isBranch ? version.slice(1).toLowerCase().replaceAll('/', '-') : version;
  if (!NAME.test(name)) throw new Error(`"${version}" is neither a folder in blocks/ nor @ and a branch.`);
  const [origin, folder] = isBranch ? [originOfBranch(name), block] : ['', name];
  return { version, className: folder, path: `${origin}${window.hlx.codeBasePath}/blocks/${folder}/${folder}` };
}

/** A branch's block would import that branch's scripts.js, which would load the page a second time. */
function shareLoader(origin: string): void {
  const paths = ['aem', 'scripts'].map((name) => `${window.hlx.codeBasePath}/scripts/${name}.js`);
  const map = createElement('script', { type: 'importmap' });
  map.nonce = document.querySelector<HTMLElement>('script[nonce]')?.nonce ?? '';
  map.text = JSON.stringify({ imports: Object.fromEntries(paths.map((path) => [origin + path, path])) });
  document.head.append(map);
}

/** The trials that the page's address asks for, by block. One that is refused is reported, and left out. */
export function readTrials(refuse: (message: string) => void): Map<string, Trial> {
  const trials = new Map<string, Trial>();
  for (const request of new URLSearchParams(location.search).getAll(PARAMETER)) {
    const [block = '', ...version] = request.split(':');
    try {
      trials.set(block, toTrial(block, version.join(':')));
    } catch (error) {
      refuse(`${PARAMETER}=${request} was ignored. ${(error as Error).message}`);
    }
  }
  const origins = new Set([...trials.values()].map(({ path }) => new URL(path, location.href).origin));
  for (const origin of origins) if (origin !== location.origin) shareLoader(origin);
  return trials;
}

/** Loads the page again with that version of a block or, without one, with the site's own. */
export function tryBlock(block: string, version?: string): void {
  const url = new URL(location.href);
  const others = url.searchParams.getAll(PARAMETER).filter((request) => !request.startsWith(`${block}:`));
  const requests = version ? [...others, `${block}:${toTrial(block, version).version}`] : others;
  url.searchParams.delete(PARAMETER);
  for (const request of requests) url.searchParams.append(PARAMETER, request);
  location.assign(url);
}
