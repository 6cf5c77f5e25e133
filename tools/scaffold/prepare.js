// npm never packs these files, and `formwork init` needs them. So before it packs, they get names that it keeps.
// Plain JavaScript, since it may run before anything is installed.
import { cpSync, existsSync } from 'node:fs';

for (const name of ['.npmrc', 'bench/.npmrc', 'package-lock.json']) {
  const file = new URL(`../../${name}`, import.meta.url);
  if (existsSync(file)) cpSync(file, new URL(`packed/${name}.txt`, import.meta.url));
}
