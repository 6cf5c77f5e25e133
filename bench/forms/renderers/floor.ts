import { COLOURS, HIDE, ROW } from '../workloads.ts';
import type { Renderer } from './renderer.ts';
import { isComparison, standalone } from './standalone.ts';

const start = 'import { draw } from "/forms/page/floor.js"; main.append(draw(definition));';

export const floor: Renderer = {
  name: 'floor',
  title: 'Floor',
  takes: isComparison,
  build: (form) => standalone({ start }, { ...form, colours: COLOURS, hide: HIDE, row: ROW }),
};
