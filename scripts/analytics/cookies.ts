/** Removes the cookies whose names match. A tag chooses its own domain, so each possible one is tried. */
export function removeCookies(names: RegExp): void {
  const labels = location.hostname.split('.');
  const domains = ['', ...labels.map((_, index) => `; Domain=${labels.slice(index).join('.')}`)];
  for (const [name = ''] of document.cookie.split('; ').map((cookie) => cookie.split('='))) {
    if (names.test(name)) for (const domain of domains) document.cookie = `${name}=; Path=/; Max-Age=0${domain}`;
  }
}
