import { createButton, createElement } from '../block-kit/elements.ts';
import { createBlockView } from './block-view.ts';
import type { BlockLog, BlockTiming } from './blocks.ts';
import { createPageView } from './page-view.ts';
import type { PageLog } from './page.ts';
import { createReport } from './report.ts';
import { PANEL_TAG } from './vitals.ts';
import { counted, milliseconds, refill, type View } from './widgets.ts';

const REFRESH_MS = 400;
/** How long the panel waits for a first section that is stuck. */
const PATIENCE_MS = 3000;

/** The id of no block. */
const PAGE = 0;

/** Storage may be forbidden, and the panel then starts closed each time. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

class Panel {
  readonly #host = document.createElement(PANEL_TAG);
  readonly #tally = createElement('span', { class: 'tally' });
  readonly #toggle = createButton({ class: 'toggle', 'aria-controls': 'body' }, () => this.#setOpen(!this.#isOpen));
  readonly #menu = createElement('div', { class: 'menu', role: 'group', 'aria-label': 'What to show' });
  readonly #title = createElement('h2', { id: 'title' });
  readonly #stage = createElement('div', { class: 'stage', tabindex: 0, role: 'group', 'aria-labelledby': 'title' });
  readonly #body = createElement('div', { id: 'body' }, this.#menu, this.#stage);
  readonly #page: PageLog;
  readonly #blocks: BlockLog;
  #view?: View;
  #isOpen = false;

  constructor(page: PageLog, blocks: BlockLog) {
    this.#page = page;
    this.#blocks = blocks;
    this.#toggle.append(createElement('strong', {}, 'Debug'), ' ', this.#tally);
  }

  show(): void {
    const href = `${window.hlx.codeBasePath}/scripts/debug/panel.css`;
    const styles = createElement('link', { rel: 'stylesheet', href });
    const frame = createElement('aside', { 'aria-label': 'Debug panel', lang: 'en' }, this.#toggle, this.#body);
    frame.addEventListener('keydown', ({ key }) => {
      if (key !== 'Escape') return;
      this.#setOpen(false);
      this.#toggle.focus();
    });
    styles.addEventListener('load', () => styles.after(frame));
    this.#host.attachShadow({ mode: 'open' }).append(styles);
    // So that the panel outlasts a live reload.
    this.#setOpen(withStorage((storage) => storage.getItem(PANEL_TAG)) === 'open');
    setInterval(() => this.#update(), REFRESH_MS);
  }

  #setOpen(isOpen: boolean): void {
    this.#isOpen = isOpen;
    this.#body.hidden = !isOpen;
    this.#toggle.ariaExpanded = String(isOpen);
    this.#host.toggleAttribute('data-open', isOpen);
    withStorage((storage) => storage.setItem(PANEL_TAG, isOpen ? 'open' : 'closed'));
    this.#update();
  }

  #choose(id: number): void {
    const isPage = id === PAGE;
    this.#view = isPage
      ? createPageView(() => createReport(this.#page, this.#blocks))
      : createBlockView(this.#blocks, id);
    this.#title.textContent = isPage ? 'Page' : `Block ${id}: ${this.#blocks.get(id).timing().name}`;
    this.#stage.replaceChildren(this.#title, this.#view.element);
    this.#stage.scrollTo(0, 0);
    for (const [index, item] of [...this.#menu.children].entries()) item.ariaCurrent = String(index === id);
    this.#view.update();
  }

  /** Buttons are kept, so that focus stays where it is. */
  #menuItem(id: number): Element {
    return this.#menu.children[id] ?? this.#menu.appendChild(createButton({}, () => this.#choose(id)));
  }

  #updateMenu(blocks: BlockTiming[]): void {
    refill(this.#menuItem(PAGE), 'Page');
    for (const { id, name, status, duration, version } of blocks) {
      const state = createElement('small', { class: status }, status === 'loaded' ? milliseconds(duration) : status);
      refill(this.#menuItem(id), version ? `${name} (${version}) ` : `${name} `, state);
    }
  }

  #update(): void {
    const { blocks, errors, phases, vitals } = createReport(this.#page, this.#blocks);
    // Any earlier, and the panel would be the page's first paint.
    const isDue = (phases.lazy && vitals.FCP) ?? performance.now() > PATIENCE_MS;
    if (isDue && !this.#host.isConnected) document.body.append(this.#host);
    const trouble = errors.length ? createElement('span', { class: 'failed' }, counted(errors.length, 'error')) : '';
    refill(this.#tally, `${counted(blocks.length, 'block')} `, trouble);
    if (!this.#isOpen) return;
    this.#updateMenu(blocks);
    if (this.#view) this.#view.update();
    else this.#choose(PAGE);
  }
}

export const showPanel = (page: PageLog, blocks: BlockLog): void => new Panel(page, blocks).show();
