export interface Source {
  /** Decides the frame's shape, and whether it stops when it is hidden. */
  kind: 'player' | 'post' | 'page';
  name: string;
  /** The address to put in the frame. */
  frame: string;
}

const isOn = ({ hostname }: URL, ...domains: string[]): boolean => (
  domains.some((domain) => hostname === domain || hostname.endsWith(`.${domain}`))
);

function withQuery(address: string, query: Record<string, string | null | undefined>): string {
  const given = Object.entries(query).filter((entry): entry is [string, string] => Boolean(entry[1]));
  return `${address}?${new URLSearchParams(given).toString()}`;
}

/** `1m30s` and `90` give `90`. */
function toSeconds(time: string | null): string | undefined {
  const [, hours = 0, minutes = 0, seconds = 0] = /^(?:(\d+)h)?(?:(\d+)m)?(?:(\d+)s?)?$/.exec(time ?? '') ?? [];
  const total = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  return total ? String(total) : undefined;
}

function youTube(url: URL): Source | undefined {
  if (!isOn(url, 'youtube.com', 'youtube-nocookie.com', 'youtu.be')) return undefined;
  const { pathname, searchParams } = url;
  const inPath = isOn(url, 'youtu.be') ? /^\/([\w-]+)/ : /^\/(?:embed|shorts|live|v)\/([\w-]+)/;
  const list = searchParams.get('list');
  const id = inPath.exec(pathname)?.[1] ?? searchParams.get('v') ?? (list && 'videoseries');
  if (!id) return undefined;
  const start = toSeconds(searchParams.get('t') ?? searchParams.get('start'));
  const player = `https://www.youtube-nocookie.com/embed/${encodeURIComponent(id)}`;
  return { kind: 'player', name: 'YouTube', frame: withQuery(player, { autoplay: '1', list, start }) };
}

function vimeo(url: URL): Source | undefined {
  const [, id, key] = /\/(\d+)(?:\/([\da-f]+))?\/?$/.exec(url.pathname) ?? [];
  if (!isOn(url, 'vimeo.com') || !id) return undefined;
  // `h` is the key of an unlisted video.
  const query = { autoplay: '1', dnt: '1', h: key ?? url.searchParams.get('h') };
  return { kind: 'player', name: 'Vimeo', frame: withQuery(`https://player.vimeo.com/video/${id}`, query) + url.hash };
}

function twitter(url: URL): Source | undefined {
  const id = /\/status\/(\d+)/.exec(url.pathname)?.[1];
  if (!isOn(url, 'twitter.com', 'x.com') || !id) return undefined;
  const frame = withQuery('https://platform.twitter.com/embed/Tweet.html', { id, dnt: 'true' });
  return { kind: 'post', name: 'X', frame };
}

/** The content security policy allows frames from this site and from `https`. */
function anyPage(url: URL): Source | undefined {
  if (url.protocol !== 'https:' && url.origin !== location.origin) return undefined;
  return { kind: 'page', name: url.hostname.replace(/^www\./, ''), frame: url.href };
}

const PROVIDERS = [youTube, vimeo, twitter, anyPage];

/** How to show an address in a frame, if it can be. */
export const findSource = (url: URL): Source | undefined => PROVIDERS.map((provider) => provider(url)).find(Boolean);
