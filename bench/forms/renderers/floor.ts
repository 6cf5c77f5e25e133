import { COLOURS, HIDE, ROW } from '../workloads.ts';
import type { Renderer } from './renderer.ts';
import { isComparison, standalone } from './standalone.ts';

const LIBRARY = {
  start: 'import { draw } from "/forms/page/floor.js"; main.append(draw(definition));',
  nameAttribute: 'name',
  errorSelector: '.error',
};

export const floor: Renderer = {
  name: 'floor',
  title: 'Bare page (floor)',
  takes: isComparison,
  build: (form) => standalone(LIBRARY, { ...form, colours: COLOURS, hide: HIDE, row: ROW }),
};
