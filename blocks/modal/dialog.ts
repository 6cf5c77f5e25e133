import { loadCSS } from '../../scripts/aem.js';
import { createButton, createElement, loadWords } from '../../scripts/block-kit.js';

const WORDS = { close: 'Close', label: 'Dialog' };

export interface Modal {
  /** Holds the dialog. */
  block: HTMLElement;
  showModal: () => void;
}

/** A drag that starts in the content, such as to select text, is no click on the backdrop. */
function closeOnBackdrop(dialog: HTMLDialogElement): void {
  let pressed: EventTarget | null = null;
  dialog.addEventListener('pointerdown', ({ target }) => (pressed = target));
  dialog.addEventListener('click', ({ target }) => {
    if (target === dialog && pressed === dialog) dialog.close();
  });
}

/** Left open, the dialog would cover the place on the page that a link in it leads to. */
function closeOnPageLinks(dialog: HTMLDialogElement): void {
  dialog.addEventListener('click', ({ target }) => {
    const link = target instanceof Element ? target.closest('a') : null;
    if (!link?.hash || link.pathname !== location.pathname) return;
    if (!dialog.querySelector(`#${CSS.escape(link.hash.slice(1))}`)) dialog.close();
  });
}

/** Builds a dialog that is not yet in the page. Its first heading names it, or else `label`. */
export async function createDialog(nodes: Iterable<Node>, label?: string): Promise<Modal> {
  const content = createElement('div', { class: 'modal-content' }, ...nodes);
  const [words] = await Promise.all([
    loadWords('modal', WORDS),
    loadCSS(`${window.hlx.codeBasePath}/blocks/modal/modal.css`),
  ]);
  const dialog = createElement('dialog', { class: 'modal-dialog' });
  dialog.append(createButton({ class: 'close-button', 'aria-label': words.close }, () => dialog.close()), content);
  closeOnBackdrop(dialog);
  closeOnPageLinks(dialog);
  return {
    block: createElement('div', { class: 'modal' }, dialog),
    showModal() {
      if (dialog.open) return;
      dialog.ariaLabel = content.querySelector('h1, h2, h3, h4, h5, h6')?.textContent || label || words.label;
      dialog.showModal();
    },
  };
}
