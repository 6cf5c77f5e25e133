/** The functions of built-ins.ts, for code that must tell what a formula needs without bundling them. */
export const BUILT_IN_FUNCTIONS = [
  'if', 'true', 'false', 'null', 'today', 'not', 'and', 'or', 'sum', 'min', 'max', 'power', 'round', 'length',
  'contains', 'split', 'toString', 'toNumber', 'toArray',
];
