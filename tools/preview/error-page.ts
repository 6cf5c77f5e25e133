import { toHtml } from 'hast-util-to-html';
import { h } from 'hastscript';

const STYLE = `:root { color-scheme: light dark; font: 1.125rem/1.5 system-ui, sans-serif }
main { max-width: 42rem; margin: 15vh auto; padding: 0 1.5rem; overflow-wrap: anywhere }
h1 { font-size: 1.75rem; line-height: 1.2 }`;

export function errorPage(title: string, ...paragraphs: string[]): string {
  return `<!DOCTYPE html>${toHtml(h('html', { lang: 'en' }, [
    h('head', [
      h('title', title),
      h('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
      h('style', STYLE),
    ]),
    h('body', h('main', h('h1', title), paragraphs.map((text) => h('p', text)))),
  ]))}`;
}
