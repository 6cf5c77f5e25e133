import { readFile, realpath, stat } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import ignore from 'ignore';
import { isWithin } from '../content/file.ts';
import { cacheByFile } from './file-cache.ts';

export const IGNORE_FILE = '.hlxignore';

// The platform skips node_modules and names with other characters. Dot files, such as .env, are seldom committed.
const SERVABLE_NAME = /^(?!node_modules$)([\w-][\w.-]*|\.well-known)$/i;

async function readRules(file: string): Promise<ignore.Ignore> {
  const exists = await stat(file).catch(() => undefined);
  return ignore().add(exists ? await readFile(file, 'utf8') : '');
}

/** The site's repository, as far as the platform would serve it. */
export class CodeFolder {
  readonly root: string;
  readonly #excluded: string | undefined;
  readonly #rules = cacheByFile(readRules);

  /** `root` and `excluded` are real, absolute paths. */
  constructor(root: string, excluded: string | undefined) {
    this.root = root;
    this.#excluded = excluded;
  }

  /** Whether a file or folder could be served, whatever .hlxignore says. */
  includes(file: string): boolean {
    return relative(this.root, file).split(sep).every((name) => SERVABLE_NAME.test(name))
      && !(this.#excluded && isWithin(this.#excluded, file));
  }

  async serves(file: string): Promise<boolean> {
    if (!this.includes(file)) return false;
    return !(await this.#rules(join(this.root, IGNORE_FILE))).ignores(relative(this.root, file));
  }

  async find(path: string): Promise<string | undefined> {
    const names = path.split('/').slice(1);
    if (!names.every((name) => SERVABLE_NAME.test(name))) return undefined;
    const file = join(this.root, ...names);
    // The real path differs after a symbolic link, and for another letter case on a disk that ignores case.
    const real = await realpath(file).catch(() => undefined);
    return real === file && await this.serves(file) && (await stat(file)).isFile() ? file : undefined;
  }

  async readText(path: string): Promise<string | undefined> {
    const file = await this.find(path);
    return file && readFile(file, 'utf8');
  }
}
