import { exportCsv } from './csv.ts';
import { exportJson } from './json.ts';
import { exportXlsx } from './xlsx.ts';

export const EXPORTERS = { json: exportJson, csv: exportCsv, xlsx: exportXlsx };

export const isFormat = (name: string): name is keyof typeof EXPORTERS => Object.hasOwn(EXPORTERS, name);
