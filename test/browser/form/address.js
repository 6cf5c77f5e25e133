const home = location.href;

afterEach(() => history.replaceState(null, '', home));

/** Changes the page's address for one test. The runner's own query stays. */
export function goTo(address) {
  const url = new URL(address, home);
  for (const pair of new URL(home).searchParams) url.searchParams.set(...pair);
  history.replaceState(null, '', url);
}
