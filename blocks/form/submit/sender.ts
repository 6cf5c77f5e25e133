import type { FormDefinition } from '../definition/types.ts';
import type { FormView } from '../view/types.ts';
import { send, type Send } from './transport.ts';

/** Adds to plain sending what a form's settings ask for. */
export default async function loadSender(view: FormView, definition: FormDefinition, captcha: string): Promise<Send> {
  const guarded = captcha ? (await import('./captcha/index.ts')).withCaptcha(view, definition, captcha) : send;
  const isDirect = definition.settings.uploads?.toLowerCase() === 'assets';
  return isDirect ? (await import('./assets.ts')).withAssets(guarded) : guarded;
}
