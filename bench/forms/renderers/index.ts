import { floor } from './floor.ts';
import { formio } from './formio.ts';
import { formwork, stock, table } from './formwork.ts';
import { surveyjs } from './surveyjs.ts';

export const PEERS = [surveyjs, formio];
export const RENDERERS = [formwork, table, stock, ...PEERS, floor];
