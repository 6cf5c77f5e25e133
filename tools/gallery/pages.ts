// The documents that the preview makes from the blocks' examples.
import type { Page } from '../content/page/read.ts';
import type { Example } from './example.ts';
import { escapeText, SECTION_BREAK, settingsTable } from './markdown.ts';

export const GALLERY_PATH = '/gallery';

/** These blocks have no table. Their sample is a whole document, which this metadata names. */
const DOCUMENT_METADATA: Partial<Record<string, string>> = { header: 'nav', footer: 'footer' };

const OPENING = [
  '| Hero |',
  '| --- |',
  '| <h1>Block gallery</h1><p>Every block of this site, live. Most start as a table in a document.</p> |',
  '',
  settingsTable('Metadata', {
    Title: 'Block gallery',
    Description: 'A live example of every block that authors can use on this site.',
    Template: 'gallery',
  }),
].join('\n');

const CONTENTS = settingsTable('Index (wide, compact)', { Title: 'Blocks', Levels: '2' });

/** The block's example.md as it is, with its sample in the place of the site's own header or footer. */
export function testPage({ name, page }: Example): Page {
  const key = DOCUMENT_METADATA[name];
  return {
    ...page,
    markdown: `${page.markdown}${SECTION_BREAK}[All blocks](${GALLERY_PATH})`,
    metadata: { robots: 'noindex', ...key && { [key]: `/blocks/${name}/sample` } },
  };
}

/** The first sample alone. */
export const samplePage = ({ page, variants }: Example): Page => ({ ...page, markdown: variants[0]?.sample ?? '' });

function exhibit({ name, title, summary, variants: [first] }: Example): string[] {
  const notes = [
    `## ${escapeText(title)}`,
    summary,
    `[${escapeText(title)} examples](/blocks/${name}/test.html)`,
    settingsTable('Section Metadata', { Style: 'gallery-notes' }),
  ];
  const sample = DOCUMENT_METADATA[name] ? `See the ${name} of this page.` : first?.sample;
  return [notes.join('\n\n'), ...sample ? [sample] : []];
}

/** Each block's summary, beside its first sample. */
export function galleryPage(examples: Example[]): Page {
  return {
    name: 'The gallery',
    markdown: [OPENING, CONTENTS, ...examples.flatMap(exhibit)].join(SECTION_BREAK),
    metadata: {},
    media: new Map(),
    sources: [],
  };
}
