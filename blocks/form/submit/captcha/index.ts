// Shows a form's CAPTCHA, and sends a fresh token with each try.
import { parseCaptcha, type Captcha } from '../../definition/captcha.ts';
import type { FormDefinition } from '../../definition/types.ts';
import { isRecord } from '../../definition/values.ts';
import { speaker } from '../../model/messages.ts';
import { create } from '../../view/dom.ts';
import type { FormView } from '../../view/types.ts';
import { send, type Send } from '../transport.ts';
import { createScore, createWidget, type Challenge, type VendorApi } from './challenges.ts';
import { loadVendorScript } from './script.ts';
import { VENDORS } from './vendors.ts';

const WORDS = {
  captchaNeeded: 'Confirm that you are not a robot, then send the form again.',
  captchaFailed: 'We could not confirm that you are not a robot. Your answers are still here, so please try again.',
};

/** Gives nothing if the vendor is down. */
type Opening = Promise<Challenge | undefined>;

/** Above the last submit button, and so in the last step. */
function placeHolder({ block, element }: FormView): HTMLElement {
  const holder = create('div', { class: 'form-captcha' });
  const button = [...block.querySelectorAll('.button-wrapper:has(> [type=submit])')].at(-1);
  if (button) button.before(holder);
  else block.append.call(element, holder);
  return holder;
}

async function openChallenge(view: FormView, definition: FormDefinition, captcha: Captcha): Promise<Challenge> {
  const { script, global } = VENDORS[captcha.provider];
  const { lang } = view.root.context;
  const isScore = captcha.provider === 'recaptcha-v3';
  await loadVendorScript(script, { render: isScore ? captcha.siteKey : 'explicit', ...lang && { hl: lang } });
  const api = Reflect.get(window, global) as VendorApi;
  if (isScore) return createScore(api, captcha, JSON.stringify(definition).includes('fetchCaptchaToken'));
  return createWidget(api, captcha, placeHolder(view), lang?.toLowerCase());
}

/** Gives the function that gets the challenge. It is first called when the visitor starts. */
function startOnUse(view: FormView, definition: FormDefinition, captcha: Captcha): () => Opening {
  let opening: Opening | undefined;
  const open = (): Opening => opening ??= openChallenge(view, definition, captcha).then(
    (challenge) => {
      view.captchaToken = challenge.peek;
      return challenge;
    },
    () => opening = undefined,
  );
  if (view.block.matches(':focus-within')) void open();
  else view.block.addEventListener('focusin', () => void open(), { once: true });
  return open;
}

export function withCaptcha(view: FormView, definition: FormDefinition, setting: string): Send {
  const captcha = parseCaptcha(setting);
  if (!captcha) return send;
  const say = speaker(view.root, WORDS);
  const field = definition.settings.captchaField ?? VENDORS[captcha.provider].field;
  const open = startOnUse(view, definition, captcha);

  return async (data, endpoint, sending) => {
    if (!endpoint || endpoint.url.protocol === 'mailto:') return send(data, endpoint, sending);
    const challenge = await open();
    // With the vendor down the answers go without a token, and the service keeps them for their owner to judge.
    const token = challenge ? await challenge.take().catch(() => null) : null;
    if (token === undefined) return { status: 0, reason: say('captchaNeeded') };

    const reply = await (token && endpoint.servicePage
      ? send(data, endpoint, { ...sending, headers: { ...sending.headers, 'formwork-captcha': token } })
      : send(token ? { ...data, [field]: token } : data, endpoint, sending));
    challenge?.renew();
    return isRecord(reply?.body) && reply.body.code === 'captcha' ? { ...reply, reason: say('captchaFailed') } : reply;
  };
}
