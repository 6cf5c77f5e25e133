import { isRecord, toText } from '../../definition/values.ts';
import type { EventHost, RequestOptions, Response as Reply } from '../../model/events/host.ts';
import type { FormNode } from '../../model/node.ts';
import { toAemParts } from '../../submit/encodings.ts';
import { create, safeAddress } from '../../view/dom.ts';
import { focusNode } from '../../view/focus.ts';
import type { Controller, FormView } from '../../view/types.ts';

const TIMEOUT = 30_000;
const CAPTCHA_TOKEN = '[name$="captcha-response"], [name$="turnstile-response"]';

function toFetch({ url: address, method, body, headers }: RequestOptions): [URL, RequestInit] {
  const url = new URL(address, location.href);
  const pairs = Object.entries(isRecord(body) ? body : {}).map(([name, value]): [string, string] => (
    [name, typeof value === 'object' && value ? JSON.stringify(value) : toText(value)]
  ));
  if (/^(GET|HEAD)$/.test(method)) {
    for (const pair of pairs) url.searchParams.append(...pair);
    return [url, { method, headers }];
  }
  const sent = new Headers(headers);
  const type = sent.get('content-type') ?? 'application/json';
  if (type.includes('multipart')) {
    const parts = new FormData();
    for (const pair of pairs) parts.append(...pair);
    sent.delete('content-type');
    return [url, { method, headers: sent, body: parts }];
  }
  sent.set('content-type', type);
  const encoded = type.includes('urlencoded') ? new URLSearchParams(pairs) : JSON.stringify(body);
  return [url, { method, headers: sent, body: typeof body === 'string' ? body : encoded }];
}

async function fetchReply(describe: () => [URL | string, RequestInit]): Promise<Reply> {
  try {
    const [url, options] = describe();
    const response = await fetch(url, { ...options, signal: AbortSignal.timeout(TIMEOUT) });
    const { ok, status, headers } = response;
    const isJson = headers.get('content-type')?.includes('json');
    const text = await response.text();
    return { ok, status, body: isJson && text ? JSON.parse(text) : text, headers: Object.fromEntries(headers) };
  } catch {
    return { ok: false, status: 0, body: null, headers: {} };
  }
}

/** Moves along a panel's children from the one that last had focus, or else from the one that is showing. */
function stepFocus(form: FormView, panel: FormNode, step: number, lastFocused?: Element): void {
  const children = panel.children.flatMap((child) => child.isRepeat ? child.children : child)
    .filter((child) => child.isShown && child.isEnabled && child.state.fieldType !== 'button');
  const wrappers = children.map((child) => form.fields.get(child)?.wrapper);
  const showing = wrappers.filter((wrapper) => wrapper?.checkVisibility());
  const only = showing.length === 1 ? showing[0] : undefined;
  const current = showing.find((wrapper) => wrapper?.contains(lastFocused ?? null)) ?? only;
  const next = children[current ? wrappers.indexOf(current) + step : 0];
  if (next) focusNode(form, next);
}

export function createHost(form: FormView, controller: Controller): EventHost {
  const { root, block, fields, definition: { aemHost = '' } } = form;
  const externalize = (path: string): string => (/^\/(adobe|content)\//.test(path) ? aemHost : '') + path;
  const postData = (): RequestInit => ({ method: 'POST', body: toAemParts(controller.data(), root) });
  let edit: Event | undefined;
  let lastFocused: Element | undefined;
  for (const type of ['input', 'change', 'click']) block.addEventListener(type, (event) => edit = event, true);
  block.addEventListener('focusin', ({ target }) => {
    if (target instanceof Element && !target.matches('.button-wrapper > *')) lastFocused = target;
  });

  return {
    externalize,
    // An event has a path only while it is being dispatched.
    isEditing: (node) => !!edit?.composedPath().some((target) => target === fields.get(node)?.wrapper),
    validate(node, isAsked) {
      if (isAsked) controller.validate(node);
      else controller.mark(node);
      return node.all().filter(({ state }) => state.error);
    },
    // After the handler's other actions, which may still set values.
    submit: (options) => queueMicrotask(() => void controller.submit(options)),
    showSuccess: () => controller.succeed(),
    showFailure: (message) => controller.fail(message),
    focus: (node, step) => step ? stepFocus(form, node, step, lastFocused) : focusNode(form, node),
    navigate(url, target) {
      if (!safeAddress(url)) return;
      if (/^_(newwindow|blank)$/.test(target)) window.open(url, '_blank', 'noopener');
      else location.assign(url);
    },
    request: (options) => fetchReply(() => toFetch({ ...options, url: externalize(options.url) })),
    async save(url) {
      const reply = await fetchReply(() => [externalize(url), postData()]);
      const draftId = isRecord(reply.body) && reply.body.draftId;
      if (draftId) root.set('properties', { ...root.state.properties, 'fd:draftId': draftId });
      return reply;
    },
    download(url, download) {
      fetch(externalize(url), postData()).then(async (response) => {
        if (!response.ok) throw new Error(String(response.status));
        const href = URL.createObjectURL(await response.blob());
        create('a', { href, download }).click();
        setTimeout(() => URL.revokeObjectURL(href), TIMEOUT);
      }).catch(() => controller.fail());
    },
    captchaToken: () => form.captchaToken?.() ?? block.querySelector<HTMLInputElement>(CAPTCHA_TOKEN)?.value,
  };
}
