import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The program that `variable` names, else the first of `commands` on the PATH, else of `applications`. */
export function findProgram({ variable, commands, applications = [], debianPackage }) {
  const { [variable]: chosen, PATH = '' } = process.env;
  if (chosen && !existsSync(chosen)) throw new Error(`${variable} names ${chosen}, which does not exist.`);
  const onPath = PATH.split(delimiter).flatMap((folder) => commands.map((command) => join(folder, command)));
  const found = chosen || [...onPath, ...applications].find(existsSync);
  if (found) return found;
  throw new Error(`${commands[0]} was not found. Install it (on Debian: apt-get install ${debianPackage}), or set ${variable}.`);
}
