import { z } from 'zod';
import { sum } from '../support/numbers.ts';
import { importPackage } from '../support/packages.ts';

export const CATEGORIES = {
  performance: 'Performance',
  accessibility: 'Accessibility',
  'best-practices': 'Best practices',
  seo: 'SEO',
};

export interface Audit {
  /** Out of 100, in the order of CATEGORIES. */
  scores: number[];
  layoutShift: number;
  lcpMs: number;
  blockingMs: number;
  beforeLcpKB: number;
  /** The audits that cost a category points. */
  faults: { category: string; title: string; found: string }[];
  warnings: string[];
}

const Figure = z.object({ numericValue: z.number() });
const listOf = <Item extends z.ZodType>(item: Item): z.ZodType<z.output<Item>[]> => (
  z.object({ details: z.object({ items: z.array(item) }) }).transform(({ details }) => details.items)
);

const Check = z.object({
  title: z.string(),
  score: z.number().nullable(),
  displayValue: z.string().optional(),
  details: z.object({ items: z.unknown().optional() }).optional(),
});

const Report = z.object({
  runtimeError: z.object({ message: z.string() }).optional(),
  runWarnings: z.array(z.string()),
  audits: z.record(z.string(), z.unknown()),
  categories: z.record(z.string(), z.object({
    title: z.string(),
    score: z.number().nullable(),
    auditRefs: z.array(z.object({ id: z.string(), weight: z.number() })),
  })),
});
type Report = z.infer<typeof Report>;

const Metrics = listOf(z.object({ observedLargestContentfulPaint: z.number().optional() }));
const Requests = listOf(z.object({ url: z.string(), networkRequestTime: z.number(), transferSize: z.number() }));

type Lighthouse = (url: string, flags: object) => Promise<{ lhr: unknown } | undefined>;

function faultsOf({ categories, audits }: Report): Audit['faults'] {
  return Object.values(categories).filter(({ score }) => score !== 1).flatMap(({ title: category, auditRefs }) => (
    auditRefs.filter(({ weight }) => weight).flatMap(({ id }) => {
      const { title, score, displayValue, details } = Check.parse(audits[id]);
      const found = displayValue ?? JSON.stringify(details?.items ?? '').slice(0, 300);
      return score === null || score === 1 ? [] : { category, title, found };
    })
  ));
}

/** One run with Lighthouse's defaults, which are a phone and simulated slow 4G. */
export async function audit(url: string, port: number): Promise<Audit> {
  const { default: lighthouse } = await importPackage('lighthouse') as { default: Lighthouse };
  const report = Report.parse((await lighthouse(url, { port, onlyCategories: Object.keys(CATEGORIES) }))?.lhr);
  if (report.runtimeError) throw new Error(`${url}: ${report.runtimeError.message}`);
  const { audits, categories } = report;
  const paintedAt = z.number().parse(Metrics.parse(audits.metrics)[0]?.observedLargestContentfulPaint);
  const requests = Requests.parse(audits['network-requests']);
  const foreign = requests.find((request) => ![new URL(url).origin, 'null'].includes(new URL(request.url).origin));
  if (foreign) throw new Error(`${url} asked another origin for ${foreign.url}.`);
  const early = requests.filter(({ networkRequestTime }) => networkRequestTime <= paintedAt);
  return {
    scores: Object.keys(CATEGORIES).map((id) => Math.round(z.number().parse(categories[id]?.score) * 100)),
    layoutShift: Figure.parse(audits['cumulative-layout-shift']).numericValue,
    lcpMs: Figure.parse(audits['largest-contentful-paint']).numericValue,
    blockingMs: Figure.parse(audits['total-blocking-time']).numericValue,
    beforeLcpKB: sum(early.map(({ transferSize }) => transferSize)) / 1000,
    faults: faultsOf(report),
    warnings: report.runWarnings,
  };
}
