export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

export function median(values: number[]): number | undefined {
  if (!values.length) return undefined;
  const middle = (values.length - 1) / 2;
  const central = values.toSorted((a, b) => a - b).slice(Math.floor(middle), Math.ceil(middle) + 1);
  return sum(central) / central.length;
}

/** Three significant digits, and all those of a larger number. */
export const figure = (value: number): string => (
  value.toLocaleString('en', Math.abs(value) < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 })
);
