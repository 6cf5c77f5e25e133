/** The functions built into index.ts. A formula that calls any other needs the library or the host. */
export const COMMON_FUNCTIONS: readonly string[] = [
  'if', 'true', 'false', 'null', 'today', 'not', 'and', 'or', 'sum', 'min', 'max', 'power', 'round', 'length',
  'contains', 'split', 'toString', 'toNumber', 'toArray',
];

/** The functions of library/, which is fetched only for a form that calls one. */
export const LIBRARY_FUNCTIONS: readonly string[] = [
  'now', 'datetime', 'time', 'year', 'month', 'day', 'weekday', 'hour', 'minute', 'second', 'eomonth', 'datedif',
  'map', 'reduce', 'reverse', 'sort', 'sortBy', 'maxBy', 'minBy', 'unique', 'zip', 'notNull',
  'abs', 'avg', 'ceil', 'exp', 'floor', 'mod', 'sqrt', 'stdev', 'stdevp', 'trunc',
  'keys', 'values', 'entries', 'fromEntries', 'merge', 'value', 'deepScan', 'type',
  'lower', 'upper', 'proper', 'casefold', 'trim', 'startsWith', 'endsWith', 'find', 'left', 'right', 'mid', 'join',
  'rept', 'replace', 'substitute', 'charCode', 'codePoint',
  'encodeUrl', 'decodeUrl', 'encodeUrlComponent', 'decodeUrlComponent', 'register', 'search',
];
