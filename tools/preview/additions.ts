import type { Element, Root } from 'hast';
import { fromHtml } from 'hast-util-from-html';
import { select } from 'hast-util-select';
import { toHtml } from 'hast-util-to-html';
import { h } from 'hastscript';
import { FORMS_PATH } from '../../service/submissions/form-name.ts';
import { reloadScriptAddress } from './live-reload.ts';

function nonceOf(document: Root, header: string | undefined): string | undefined {
  const policy = header ?? select('meta[http-equiv="content-security-policy" i]', document)?.properties.content;
  return /'nonce-([^']+)'/.exec(String(policy))?.[1];
}

function additionsTo(document: Root, policy: string | undefined, requestedAt: number): Element[] {
  const nonce = nonceOf(document, policy);
  const reload = h('script', { type: 'module', src: reloadScriptAddress(requestedAt), nonce });
  if (select('meta[name="form-endpoint"]', document)) return [reload];
  return [h('meta', { name: 'form-endpoint', content: `${FORMS_PATH}{path}` }), reload];
}

/** Adds to the end of a page's head what the platform would not: live reload, and an endpoint for its forms. */
export function addPreviewTags(html: string, policy: string | undefined, requestedAt: number): string {
  const document = fromHtml(html);
  const end = select('head', document)?.children.at(-1)?.position?.end.offset ?? html.length;
  return html.slice(0, end) + toHtml(additionsTo(document, policy, requestedAt)) + html.slice(end);
}
