import { buildSite } from '../build/site.ts';
import { messageOf, type Warn } from '../content/error.ts';
import { buildLibrary } from '../gallery/library.ts';
import { whyNameIsReserved } from '../lint/reserved.ts';
import { exists, write } from './files.ts';
import { checkSite, isFormworkSite } from './site.ts';
import * as templates from './templates.ts';

export interface NewOptions {
  /** Plain JavaScript, which is all that a site without Formwork's build can have. */
  js?: boolean;
  warn?: Warn;
}

const NAME = /^[a-z][a-z\d]*(-[a-z\d]+)*$/;
const MAX_NAME_LENGTH = 60;

function checkName(name: string): void {
  if (!NAME.test(name) || name.length > MAX_NAME_LENGTH) {
    throw new Error(`"${name}" cannot name a block. Use up to ${MAX_NAME_LENGTH} lower-case letters, digits and `
      + 'single hyphens, starting with a letter, as in "price-list".');
  }
  const reason = whyNameIsReserved(name);
  if (reason) throw new Error(reason);
}

/** The block is there by now, so trouble in some other block is no failure. */
async function generate(site: string, warn: Warn): Promise<string[]> {
  const { stale, errors } = await buildSite(site);
  for (const error of errors) warn(error);
  const library = await buildLibrary(site, { warn }).catch((error: unknown) => {
    warn(`The Sidekick library was not built. ${messageOf(error)}`);
    return [];
  });
  return [...stale, ...library];
}

/** Writes a block with its docs. A Formwork site also gets its test and its generated files. Lists what it wrote. */
export async function createBlock(site: string, name: string, options: NewOptions = {}): Promise<string[]> {
  checkName(name);
  await checkSite(site);
  const isFormwork = await isFormworkSite(site);
  const isTyped = isFormwork && !options.js;
  const folder = `blocks/${name}`;
  const files = {
    [`${folder}/${name}.${isTyped ? 'ts' : 'js'}`]: templates.script(name, isTyped),
    [`${folder}/${name}.css`]: templates.stylesheet(name),
    [`${folder}/README.md`]: templates.readme(name),
    [`${folder}/example.md`]: templates.example(name),
    ...isFormwork && { [`test/browser/blocks/${name}.block.test.js`]: templates.test(name) },
  };
  for (const path of [folder, ...Object.keys(files)]) {
    if (await exists(site, path)) throw new Error(`${path} exists already. Choose another name.`);
  }
  for (const [path, text] of Object.entries(files)) await write(site, path, text);
  return [...Object.keys(files), ...isFormwork ? await generate(site, options.warn ?? console.warn) : []];
}
