const MEDIA = /\/media_[\da-f]+[\w/-]*\.[a-z\d]+$/i;

function namesKept(pathname: string): string[] {
  if (MEDIA.test(pathname)) return ['format', 'height', 'optimize', 'width'];
  return pathname.endsWith('.json') ? ['limit', 'offset', 'sheet'] : [];
}

/** The parameters that change the origin's answer, in one order, so that no others split or bypass the cache. */
export function originQuery({ pathname, searchParams }: URL): string {
  const names = namesKept(pathname);
  const kept = new URLSearchParams([...searchParams].filter(([name]) => names.includes(name)));
  kept.sort();
  return kept.toString();
}
