/** Milliseconds, to a tenth: browsers blur anything finer. */
export const rounded = (milliseconds: number): number => Math.round(milliseconds * 10) / 10;

/** Since the navigation began. */
export const now = (): number => rounded(performance.now());
