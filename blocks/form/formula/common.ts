/** The functions built into index.ts. A formula that calls any other needs the library or the host. */
export const COMMON_FUNCTIONS: readonly string[] = [
  'if', 'true', 'false', 'null', 'today', 'not', 'and', 'or', 'sum', 'min', 'max', 'power', 'round', 'length',
  'contains', 'split', 'toString', 'toNumber', 'toArray',
];
