// Reads what a served script or stylesheet takes from other files, and what a script offers.
import { posix } from 'node:path';
import { parse, type AnyNode, type Declaration, type Program } from 'acorn';
import { full } from 'acorn-walk';

export interface Import {
  /** From the site's root. */
  path: string;
  names: string[];
}

const SITE_PATH = /(?<=^|[^\w/]|\.)\/((?:blocks|icons|scripts|styles)\/[\w./-]+\.\w+)/g;
const ICON_CLASS = /\bicon icon-([\w-]+)/g;
const CSS_ADDRESS = /(?:url\(\s*["']?|@import\s+["'])([^"')\s]+)/g;

const parseModule = (script: string): Program => parse(script, { ecmaVersion: 'latest', sourceType: 'module' });

const captures = (text: string, pattern: RegExp): string[] => (
  [...text.matchAll(pattern)].map(([, found = '']) => found)
);

/** The path from the site's root of an address in a file. */
const resolve = (file: string, address: string): string => (
  posix.resolve('/', posix.dirname(file), address.replace(/[?#].*/, '')).slice(1)
);

function textOf(node: AnyNode | undefined): string {
  if (node?.type === 'TemplateLiteral') return node.quasis.map(({ value }) => value.cooked).join('*');
  if (node?.type === 'Identifier') return node.name;
  return node?.type === 'Literal' && typeof node.value === 'string' ? node.value : '';
}

function pathsInNode(file: string, node: AnyNode): string[] {
  if (node.type === 'CallExpression' && textOf(node.callee) === 'buildBlock' && node.arguments[0]?.type === 'Literal') {
    const name = textOf(node.arguments[0]);
    return [`blocks/${name}/${name}.js`];
  }
  if (node.type !== 'Literal' && node.type !== 'TemplateLiteral') return [];
  const text = textOf(node);
  if (/^\.\.?\//.test(text)) return [resolve(file, text)];
  return [...captures(text, SITE_PATH), ...captures(text, ICON_CLASS).map((name) => `icons/${name}.svg`)];
}

/** The names that a script imports statically: if one is missing, the whole script fails. */
export function readImports(file: string, script: string): Import[] {
  return parseModule(script).body.flatMap((node) => {
    if (!('source' in node) || !node.source) return [];
    const names = ('specifiers' in node ? node.specifiers : []).flatMap((specifier) => {
      if (specifier.type === 'ImportNamespaceSpecifier') return [];
      if (specifier.type === 'ImportDefaultSpecifier') return 'default';
      return textOf(specifier.type === 'ImportSpecifier' ? specifier.imported : specifier.local);
    });
    return { path: resolve(file, textOf(node.source)), names };
  });
}

/** Every path that a file may fetch: imports of both kinds, stylesheets, icons and the blocks that it builds. */
export function readReferences(file: string, text: string): string[] {
  if (file.endsWith('.css')) return captures(text, CSS_ADDRESS).map((address) => resolve(file, address));
  if (!file.endsWith('.js')) return [];
  const paths: string[] = [];
  full(parseModule(text), (node) => paths.push(...pathsInNode(file, node)));
  return [...new Set(paths)];
}

function namesDeclaredBy(declaration: Declaration): string[] {
  const names: string[] = [];
  for (const { id } of declaration.type === 'VariableDeclaration' ? declaration.declarations : [declaration]) {
    full(id, (node) => node.type === 'Identifier' && names.push(node.name));
  }
  return names;
}

/** `undefined` when the script passes on all of another's exports, so that it alone does not tell. */
export function readExports(script: string): string[] | undefined {
  const { body } = parseModule(script);
  if (body.some(({ type }) => type === 'ExportAllDeclaration')) return undefined;
  return body.flatMap((node) => {
    if (node.type === 'ExportDefaultDeclaration') return 'default';
    if (node.type !== 'ExportNamedDeclaration') return [];
    const { declaration, specifiers } = node;
    return declaration ? namesDeclaredBy(declaration) : specifiers.map(({ exported }) => textOf(exported));
  });
}
