export const MAX_FIELDS = 10_000;
export const MAX_DEPTH = 50;
export const MAX_INSTANCES = 1000;
export const MAX_CELLS = 500_000;
