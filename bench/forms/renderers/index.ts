import { floor } from './floor.ts';
import { formio } from './formio.ts';
import { formwork, table } from './formwork.ts';
import { surveyjs } from './surveyjs.ts';

export const OURS = [formwork, table];
export const PEERS = [surveyjs, formio];
export const RENDERERS = [...OURS, ...PEERS, floor];
