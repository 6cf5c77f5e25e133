import { z } from 'zod';
import { numberRepeats, type Cell } from '../export/table.ts';
import { answersOf, cut, cutWithLink } from './answers.ts';
import { GoogleSheetClient, googleSheetSchema, type Tab } from './google-sheet-client.ts';
import { DeliveryError, type Delivery, type TargetType } from './target.ts';

const CELL_LENGTH = 50_000;
const HEADING_LENGTH = 1000;
const OWN_COLUMNS = ['id', 'form', 'receivedAt'] as const;

const schema = googleSheetSchema.extend({ type: z.literal('google-sheet') });

/** The last delivery to each spreadsheet. Two at once could put different headings in the same column. */
const queues = new Map<string, Promise<unknown>>();

function inTurn(spreadsheet: string, work: () => Promise<void>): Promise<void> {
  const turn = (queues.get(spreadsheet) ?? Promise.resolve()).then(work);
  queues.set(spreadsheet, turn.catch(() => undefined));
  return turn;
}

function cellsByHeading(delivery: Delivery): Map<string, Cell> {
  const own = OWN_COLUMNS.map((title) => ({ title, cell: delivery.submission[title] }));
  const answers = [...own, ...answersOf(delivery)];
  const headings = numberRepeats(answers.map(({ title }) => cut(title, HEADING_LENGTH).trim() || '(no name)'));
  return new Map(headings.map((heading, index) => {
    const cell = answers[index]?.cell ?? '';
    return [heading, typeof cell === 'string' ? cutWithLink(cell, CELL_LENGTH, delivery) : cell];
  }));
}

async function readHeadings(client: GoogleSheetClient, tab: Tab, signal: AbortSignal): Promise<string[]> {
  const headings = (await client.readHeadings(tab, signal)).map((heading) => heading.trim());
  // Google starts a new row at the table's first column, wherever that is.
  if (headings[0] === '') throw new DeliveryError("The tab's headings must start in cell A1.", { permanent: true });
  return headings;
}

async function addRow(client: GoogleSheetClient, tab: Tab, delivery: Delivery, signal: AbortSignal): Promise<void> {
  let headings = await readHeadings(client, tab, signal);
  const idColumn = headings.indexOf('id');
  if (idColumn >= 0 && (await client.readColumn(tab, idColumn, signal)).includes(delivery.submission.id)) return;

  const cells = cellsByHeading(delivery);
  const missing = (): string[] => [...cells.keys()].filter((heading) => !headings.includes(heading));
  if (missing().length) {
    await client.writeHeadings(tab, headings.length, missing(), signal);
    // Another instance of the service may have written to the same cells.
    headings = await readHeadings(client, tab, signal);
    if (missing().length) throw new DeliveryError("The tab's headings changed while columns were being added.");
  }
  await client.appendRow(tab, headings.map((heading) => cells.get(heading) ?? ''), signal);
}

export const googleSheet: TargetType<typeof schema> = {
  schema,
  create(config) {
    const client = new GoogleSheetClient(config);
    return {
      deliver: (delivery, signal) => inTurn(config.spreadsheet, async () => {
        await addRow(client, await client.findTab(config.tab, signal), delivery, signal);
      }),
    };
  },
};
