import { createButton, createElement, fill, loadWords, onHidden, readAddress } from '../../scripts/block-kit.js';
import { findSource, type Source } from './providers.ts';

export { findSource };

const WORDS = {
  play: 'Play video',
  show: 'Show content',
  notice: 'Loads from {provider} when you ask.',
  open: 'Open on {provider}',
};

/** The link's text, unless that is only its address. */
export function readTitle(block: Element): string | undefined {
  const text = block.querySelector('a')?.textContent.trim();
  return text && !/^(https?:\/)?\/\S*$/.test(text) ? text : undefined;
}

function createFrame({ frame, name }: Source, title = name): HTMLIFrameElement {
  return createElement('iframe', {
    src: frame,
    title,
    allow: 'autoplay; encrypted-media; fullscreen; picture-in-picture',
    referrerpolicy: 'strict-origin-when-cross-origin',
  });
}

export default async function decorate(block: HTMLElement): Promise<void> {
  const url = readAddress(block);
  const source = url && findSource(url);
  if (!url || !source) return;
  const title = readTitle(block);
  const poster = block.querySelector('picture, img:not(.icon img)') ?? undefined;
  const words = await loadWords('embed', WORDS);
  const provider = { provider: source.name };

  const stage = createElement('div', { class: 'embed-stage', 'data-kind': source.kind }, poster);
  const load = (): void => {
    const frame = createFrame(source, title);
    stage.replaceChildren(frame);
    frame.focus();
    block.classList.add('embed-is-loaded');
  };
  const action = source.kind === 'player' ? words.play : words.show;
  const label = createElement('span', {}, title ? `${action}: ${title}` : action);
  stage.append(createButton({ class: 'embed-placeholder' }, load, label));

  const placeholder = [...stage.children];
  onHidden(stage, () => {
    // A hidden player would go on playing, with no way to stop it.
    if (source.kind !== 'player' || !block.classList.contains('embed-is-loaded')) return;
    stage.replaceChildren(...placeholder);
    block.classList.remove('embed-is-loaded');
  });

  const link = createElement('a', { href: url.href }, fill(words.open, provider));
  block.replaceChildren(stage, createElement('p', { class: 'embed-notice' }, fill(words.notice, provider), ' ', link));
}
