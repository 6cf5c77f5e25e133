import { Parser } from 'htmlparser2';

export interface Head {
  /** The decision scopes that the page's `personalization` metadata lists. */
  scopes: string[];
  /** Where in the page the head's content ends. */
  end: number;
}

export function readHead(html: string): Head {
  const scopes = new Set<string>();
  let end = html.length;
  const parser = new Parser({
    onopentag(tag, { name, content = '' }) {
      if (tag === 'body') stop();
      if (tag !== 'meta' || name !== 'personalization') return;
      for (const scope of content.split(',')) if (scope.trim()) scopes.add(scope.trim());
    },
    onclosetag(tag) {
      if (tag === 'head') stop();
    },
  });
  function stop(): void {
    end = Math.min(end, parser.startIndex);
    parser.pause();
  }
  parser.write(html);
  return { scopes: [...scopes], end };
}

/** A browser runs no script of this type, and with no `<` the data cannot end its element. */
export function addDecisions(html: string, { end }: Head, decisions: object): string {
  const json = JSON.stringify(decisions).replaceAll('<', '\\u003c');
  return `${html.slice(0, end)}<script type="application/json" data-decisions>${json}</script>${html.slice(end)}`;
}
