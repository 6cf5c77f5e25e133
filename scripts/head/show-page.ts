// Shows the page as it was served if the loader fails. The build inlines this in head.html and 404.html.

/** How long a loader that has neither come nor failed may keep the page blank. It can still take over afterwards. */
const PATIENCE = 10_000;
/** As served, or in the wrapper that the loader has given it. */
const UNLOADED_BLOCKS = 'main > :not(.section) > div[class], '
  + 'main > .section > * > div[class]:not([data-block-status="loaded"])';

const metadata = (name: string): string | undefined => (
  document.querySelector<HTMLMetaElement>(`meta[name="${name}"]`)?.content
);

function showPage(): void {
  const detail = { error: new Error('The page loader failed.') };
  document.documentElement.lang ||= metadata('lang') ?? metadata('language') ?? 'en';
  document.body.classList.add('appear');
  for (const section of document.querySelectorAll<HTMLElement>('main > .section')) section.style.display = '';
  for (const block of document.querySelectorAll(UNLOADED_BLOCKS)) {
    block.dispatchEvent(new CustomEvent('block:error', { bubbles: true, detail }));
  }
}

function showUnlessLoading(): void {
  if (document.readyState !== 'loading' && !document.documentElement.dataset.loader) showPage();
}

// By this event, every module in the head has either run or failed.
document.addEventListener('DOMContentLoaded', showUnlessLoading);
document.addEventListener('loader:error', showPage);
// Unlike a timer, this does not run while the page is suspended.
AbortSignal.timeout(PATIENCE).addEventListener('abort', showUnlessLoading);
