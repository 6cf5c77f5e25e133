/** The address, resolved against the page, if it is `http` or `https`. */
export function safeAddress(text: string | null | undefined): URL | undefined {
  if (!text?.trim() || !URL.canParse(text, location.href)) return undefined;
  const url = new URL(text, location.href);
  return /^https?:$/.test(url.protocol) ? url : undefined;
}

/** An element's first link, or else an address that an author typed in it and did not link. */
export function readAddress(element: Element): URL | undefined {
  const typed = /(?<!\S)(https?:\/)?\/\S+/.exec(element.textContent)?.[0];
  return safeAddress(element.querySelector('a')?.getAttribute('href') ?? typed);
}
