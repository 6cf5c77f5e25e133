// The files of a new block. It starts as a list with an item for each row.

const titleOf = (name: string): string => name.replaceAll('-', ' ').replace(/\b\w/g, (letter) => letter.toUpperCase());

export const script = (name: string, isTyped: boolean): string => `/** Each row becomes an item of a list. */
export default function decorate(block${isTyped ? ': HTMLElement): void' : ')'} {
  const list = document.createElement('ul');
  [...block.children].forEach((row) => {
    if (!row.textContent.trim() && !row.querySelector('img')) return;
    const item = list.appendChild(document.createElement('li'));
    item.className = '${name}-item';
    item.append(...row.children);
  });
  block.replaceChildren(list);
}
`;

export const stylesheet = (name: string): string => `.${name}.block > ul {
  display: grid;
  gap: 1rem;
  margin: 0;
  padding: 0;
  list-style: none;
}

.${name}.block .${name}-item {
  margin: 0;
  padding: 1rem 1.5rem;
  border: 1px solid var(--border-color, #888);
  border-radius: var(--radius, 0.5rem);
  background-color: var(--surface-color, canvas);
  color: var(--text-color, canvastext);
}

.${name}.block .${name}-item p {
  margin-block: 0.25rem;
}

.${name}.block.dark {
  color-scheme: dark;
}
`;

export const readme = (name: string): string => `# ${titleOf(name)}

A list with an item for each row. [example.md](example.md) shows authors how to write it.

\`\`\`html
<ul>
  <li class="${name}-item"><div>…</div></li>
</ul>
\`\`\`

- Empty rows are left out.
- Variations: \`dark\`.
`;

export const example = (name: string): string => `# ${titleOf(name)}

A list of short items. Write one in each row.

## With headings

Each cell of a row goes on a line of its own.

| ${titleOf(name)} | |
| --- | --- |
| **First** | What comes first. |
| **Second** | What comes next. |

## Dark

\`dark\` sets each item on a dark panel.

| ${titleOf(name)} (dark) |
| --- |
| One item. |
`;

export const test = (name: string): string => `import { expect } from 'chai';
import { cleanUp, findViolations, open, table } from './support.js';

const NAME = '${name}';
const ITEM = \`.\${NAME}-item\`;

describe(NAME, () => {
  afterEach(cleanUp);

  it('shows an item for each row that has content', async () => {
    const page = await open(\`<h1>Test</h1>\${table(NAME, ['One'], [''], ['Two'])}\`);
    expect(page.shown(ITEM)).to.eql(['One', 'Two']);
    expect(page.errors).to.eql([]);
    expect(await findViolations(page)).to.eql([]);
  });

  it('works twice on one page', async () => {
    const page = await open(table(NAME, ['One']) + table(\`\${NAME} dark\`, ['Two']));
    expect(page.shown(ITEM)).to.eql(['One', 'Two']);
    expect(page.shown(\`.dark \${ITEM}\`)).to.eql(['Two']);
  });
});
`;
