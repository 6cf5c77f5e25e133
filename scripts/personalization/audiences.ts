import type { Profile } from '../profile.js';
import { withhold } from './withhold.ts';

/** Whether the visitor fits, given what follows the condition's name. Undefined if that makes no sense. */
type Condition = (argument: string, profile: Profile) => boolean | undefined;

const TABLET_WIDTH = 600;
const DESKTOP_WIDTH = 900;

function plain(test: (profile: Profile) => boolean): Condition {
  return (argument, profile) => (argument ? undefined : test(profile));
}

const isAtLeast = (width: number): boolean => matchMedia(`(width >= ${width}px)`).matches;

function hasParameter(argument: string): boolean | undefined {
  const [, name, wanted] = /^([^=\s]+)\s*(?:=\s*(.*))?$/.exec(argument) ?? [];
  if (!name) return undefined;
  const values = new URLSearchParams(location.search).getAll(name);
  return values.some((value) => wanted === undefined || value.toLowerCase() === wanted.toLowerCase());
}

function hasInterest(argument: string, { paths }: Profile): boolean | undefined {
  const [, path, count = '1'] = /^(\S+)(?:\s+(\d+))?$/.exec(argument) ?? [];
  if (!path) return undefined;
  const folder = `/${path.toLowerCase()}/`.replace(/\/+/g, '/');
  return paths.filter((visited) => `${visited}/`.startsWith(folder)).length >= Number(count);
}

const CONDITIONS = new Map<string, Condition>([
  ['new', plain(({ isReturning }) => !isReturning)],
  ['returning', plain(({ isReturning }) => isReturning)],
  ['mobile', plain(() => !isAtLeast(TABLET_WIDTH))],
  ['tablet', plain(() => isAtLeast(TABLET_WIDTH) && !isAtLeast(DESKTOP_WIDTH))],
  ['desktop', plain(() => isAtLeast(DESKTOP_WIDTH))],
  ['query', hasParameter],
  ['interest', hasInterest],
]);

function meets(condition: string, profile: Profile): boolean {
  const [, not, name = '', argument = ''] = /^(not\s+)?([a-z]+):?\s*(.*)$/is.exec(condition.trim()) ?? [];
  const fits = CONDITIONS.get(name.toLowerCase())?.(argument, profile);
  if (fits !== undefined) return fits !== Boolean(not);
  console.error(`"${condition.trim()}" is no audience. Use ${[...CONDITIONS.keys()].join(', ')}.`);
  return false;
}

/** Commas divide alternatives, and `and` joins conditions. All are tried, so that each mistake is reported. */
function belongsTo(audience: string, profile: Profile): boolean {
  const alternatives = audience.split(/,|\sor\s/i).filter((text) => text.trim());
  const outcomes = alternatives.map((text) => text.split(/\sand\s/i).map((condition) => meets(condition, profile)));
  return !outcomes.length || outcomes.some((conditions) => conditions.every(Boolean));
}

/** Takes out the sections that are for other visitors, before their blocks load. */
export async function applyAudiences(): Promise<void> {
  const sections = [...document.querySelectorAll<HTMLElement>('main > .section[data-audience]')];
  const needsProfile = sections.some(({ dataset }) => /new|returning|interest/i.test(dataset.audience ?? ''));
  const profile = needsProfile ? (await import('../profile.js')).recordVisit() : { isReturning: false, paths: [] };
  for (const section of sections) if (!belongsTo(section.dataset.audience ?? '', profile)) withhold(section);
}
