import { InvalidArgumentError, Option } from 'commander';

function parseRuns(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number, 1 or more.');
  return Number(text);
}

export const runsOption = (): Option => (
  new Option('--runs <count>', 'how many times to measure each case').argParser(parseRuns).default(3)
);

/** An option that takes some of these names with commas between them, and otherwise means all. */
export function namesOption(flag: string, known: string[]): Option {
  const parse = (text: string): string[] => {
    const names = text.split(',');
    if (names.every((name) => known.includes(name))) return names;
    throw new InvalidArgumentError(`Choose from ${known.join(', ')}.`);
  };
  return new Option(`${flag} <names>`, `some of ${known.join(',')}`).argParser(parse).default(known, 'all');
}
