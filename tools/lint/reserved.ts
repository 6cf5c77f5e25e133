// The class names that belong to the page loader. The lint rules and `formwork new` share them.

export interface BlockFile {
  block: string;
  /** Whether it is the script or the stylesheet that the loader fetches, or the source of that script. */
  isEntry: boolean;
}

export const LOADER_CLASSES = ['section', 'block', 'default-content-wrapper', 'section-metadata'];

/** A block's name becomes a class, as it is and with `-wrapper` and `-container`. */
const RESERVED_NAME = new RegExp(
  `^(${LOADER_CLASSES.join('|')}|default-content|(library-)?metadata|button|icon|.*-(wrapper|container))$`,
);

export function blockOf(file = ''): BlockFile | undefined {
  const [, block, path] = /^(?:.*\/)?blocks\/([^/]+)\/(.+)$/.exec(file.replaceAll('\\', '/')) ?? [];
  return block ? { block, isEntry: path?.replace(/\.\w+$/, '') === block } : undefined;
}

/** The classes that the loader gives a block's parent and its section. */
export const outerClasses = (block: string): string[] => [`${block}-wrapper`, `${block}-container`];

export function whyNameIsReserved(name: string): string | undefined {
  if (!RESERVED_NAME.test(name)) return undefined;
  return `A block cannot be named "${name}": its classes would clash with the page loader's. Choose another name.`;
}
