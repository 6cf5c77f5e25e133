import { median } from '../support/numbers.ts';
import type { Measure, Sample } from './tasks.ts';
import type { Case } from './visit.ts';

export interface Result extends Case {
  samples: Sample[];
  rounds?: string[][];
  /** Ends the case, and voids its figures. */
  failure?: string;
}

export const findResult = (results: Result[], workload: string, renderer: string): Result | undefined => (
  results.find((result) => result.workload.name === workload && result.renderer.name === renderer)
);

export const valuesOf = (result: Result | undefined, measure: Measure): number[] => (
  result && !result.failure ? result.samples.flatMap((sample) => sample[measure] ?? []) : []
);

/** The median, or NaN if it was not measured: NaN carries through any sum or ratio. */
export const medianOf = (results: Result[], workload: string, renderer: string, measure: Measure): number => (
  median(valuesOf(findResult(results, workload, renderer), measure)) ?? NaN
);

export const timesTheFloor = (results: Result[], workload: string, renderer: string, measure: Measure): number => (
  medianOf(results, workload, renderer, measure) / medianOf(results, workload, 'floor', measure)
);
