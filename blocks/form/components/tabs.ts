import { isRecord } from '../definition/values.ts';
import { create, setAttributes } from '../view/dom.ts';
import type { FieldView } from '../view/types.ts';
import { placeInOrder } from './shared/elements.ts';
import { afterPaint, whenLaidOut } from './shared/painting.ts';
import { titleOf } from './shared/panels.ts';
import { followSections, type Section } from './shared/sections.ts';

type Tab = Section<{ button: HTMLElement; page: HTMLElement }>;

function asksForVertical({ node: { state } }: FieldView): boolean {
  const layout = state.properties?.['afs:layout'];
  return state[':type'] === 'vertical-tabs' || (isRecord(layout) && layout.orientation === 'vertical');
}

export default function decorate(field: FieldView): void {
  const { node, form, wrapper, id } = field;
  const list = create('div', { class: 'form-tab-list', role: 'tablist' });
  const pages = create('div', { class: 'form-tab-pages' });
  let shown: Tab[] = [];
  let current: Tab | undefined;
  let serial = 0;

  function select(tab?: Tab): void {
    current = tab;
    for (const other of shown) {
      const isCurrent = other === tab;
      setAttributes(other.frame.button, { 'aria-selected': String(isCurrent), tabindex: isCurrent ? 0 : -1 });
      other.frame.page.hidden = !isCurrent;
    }
  }

  function frame(heading: HTMLElement[], content: HTMLElement): Tab['frame'] {
    const tabId = form.claimId(`${id}-tab-${serial}`);
    serial += 1;
    const pageId = form.claimId(`${tabId}-page`);
    const button = create('button', { type: 'button', role: 'tab', id: tabId, 'aria-controls': pageId }, ...heading);
    const page = create('div', { role: 'tabpanel', id: pageId, 'aria-labelledby': tabId }, content);
    // A page of text alone has nothing else for the Tab key to reach.
    if (!content.querySelector('input, select, textarea, button')) page.tabIndex = 0;
    button.addEventListener('click', () => select(shown.find((tab) => tab.frame.button === button)));
    return { button, page };
  }

  function arrange(tabs: Tab[]): void {
    const position = current ? shown.indexOf(current) : 0;
    shown = tabs.filter(({ isShown }) => isShown);
    placeInOrder(list, shown.map((tab) => tab.frame.button));
    placeInOrder(pages, tabs.map((tab) => tab.frame.page));
    for (const tab of tabs) if (!tab.isShown) tab.frame.page.hidden = true;
    list.hidden = !shown.length;
    // When the current tab goes, the nearest one that is left takes its place.
    select(current && shown.includes(current) ? current : shown[position] ?? shown.at(-1));
  }

  list.addEventListener('keydown', (event) => {
    const position = shown.findIndex((tab) => tab.frame.button === event.target);
    const forward = getComputedStyle(list).direction === 'rtl' ? -1 : 1;
    const targets: Record<string, number | undefined> = {
      Home: 0,
      End: -1,
      ArrowRight: position + forward,
      ArrowLeft: position - forward,
      ...list.ariaOrientation === 'vertical' && { ArrowDown: position + 1, ArrowUp: position - 1 },
    };
    const target = targets[event.key];
    if (target === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    select(shown.at(target % shown.length));
    current?.frame.button.focus();
  });

  const classes = asksForVertical(field) ? 'form-tabs form-tabs-vertical' : 'form-tabs';
  wrapper.prepend(create('div', { class: classes }, list, pages));
  followSections(field, { frame, arrange, open: select });
  afterPaint(field, 'label', () => list.ariaLabel = titleOf(node) || null);
  field.paint.reset = () => select(shown[0]);
  // The stylesheet decides whether there is room to stand the tabs beside their pages.
  whenLaidOut(list, () => {
    list.ariaOrientation = getComputedStyle(list).flexDirection === 'column' ? 'vertical' : 'horizontal';
  });
}
