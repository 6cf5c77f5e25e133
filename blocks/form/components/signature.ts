import { toText } from '../definition/values.ts';
import { speaker } from '../model/messages.ts';
import { create } from '../view/dom.ts';
import type { FieldView } from '../view/types.ts';
import { createButton, inputOf } from './shared/elements.ts';
import { followWords, isLocked } from './shared/painting.ts';

const WORDS = {
  typeSignature: 'Draw above, or type your name',
  clearSignature: 'Clear signature',
  signed: 'Signed',
  unsigned: 'Not signed yet',
};

// The picture has one size however wide the pad is drawn, so resizing loses nothing.
const WIDTH = 600;
const HEIGHT = 220;
const INK = '#14213d';
const HANDWRITING = 'italic 64px "Segoe Script", "Snell Roundhand", "Brush Script MT", cursive';

type Point = [x: number, y: number];

function pointOf(canvas: HTMLCanvasElement, { clientX, clientY }: PointerEvent): Point {
  const { left, top, width, height } = canvas.getBoundingClientRect();
  return [(clientX - left) * WIDTH / width, (clientY - top) * HEIGHT / height];
}

export default function decorate(field: FieldView): void {
  const { node, paint } = field;
  const say = speaker(node, WORDS);
  const input = inputOf(field);
  const canvas = create('canvas', { width: WIDTH, height: HEIGHT, role: 'img' });
  const context = canvas.getContext('2d');
  if (!context || input.type !== 'text') throw new TypeError('A signature needs a text field and a canvas.');
  const pen = Object.assign(context, {
    strokeStyle: INK, fillStyle: INK, lineWidth: 3, lineCap: 'round', font: HANDWRITING, textAlign: 'center',
  });
  const clear = createButton({ class: 'form-link' }, () => {
    node.set('value', undefined);
    input.focus();
  });
  const pad = create('div', { class: 'form-signature' }, canvas);
  /** The value that the pad shows. */
  let picture = '';
  let stroke: { pointer: number; last: Point } | undefined;

  const erase = (): void => pen.clearRect(0, 0, WIDTH, HEIGHT);

  function paintState(): void {
    input.placeholder = node.state.placeholder ?? say('typeSignature');
    canvas.ariaLabel = say(picture ? 'signed' : 'unsigned');
    clear.hidden = !picture || isLocked(node);
    pad.toggleAttribute('data-locked', isLocked(node));
  }

  function keep(value: string): void {
    picture = value;
    node.set('value', value);
    paintState();
  }

  function lineTo(event: PointerEvent): void {
    if (stroke?.pointer !== event.pointerId) return;
    pen.beginPath();
    pen.moveTo(...stroke.last);
    stroke.last = pointOf(canvas, event);
    pen.lineTo(...stroke.last);
    pen.stroke();
  }

  canvas.addEventListener('pointerdown', (event) => {
    if (isLocked(node) || event.button || !event.isPrimary) return;
    if (input.value) erase();
    input.value = '';
    const [x, y] = pointOf(canvas, event);
    // A line of no length draws nothing, and a tap should leave a dot.
    stroke = { pointer: event.pointerId, last: [x - 0.5, y] };
    lineTo(event);
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener('pointermove', lineTo);
  for (const type of ['pointerup', 'pointercancel'] as const) {
    canvas.addEventListener(type, ({ pointerId }) => {
      if (stroke?.pointer !== pointerId) return;
      stroke = undefined;
      keep(canvas.toDataURL());
    });
  }
  input.addEventListener('input', () => {
    const name = input.value.trim();
    erase();
    pen.fillText(name, WIDTH / 2, HEIGHT * 0.66, WIDTH * 0.9);
    keep(name && canvas.toDataURL());
  });

  input.replaceWith(pad);
  pad.append(input, clear);
  field.read = () => picture;
  field.display = () => node.state.value ? say('signed') : '';
  paint.attributes = paintState;
  followWords(field, () => {
    clear.textContent = say('clearSignature');
    paintState();
  });
  paint.value = () => {
    const shown = toText(node.state.value);
    picture = shown;
    input.value = '';
    erase();
    paintState();
    // A picture from another origin would make the canvas unreadable.
    if (!shown.startsWith('data:image/')) return;
    const image = create('img', { src: shown });
    image.addEventListener('load', () => {
      const scale = Math.min(WIDTH / image.width, HEIGHT / image.height);
      if (shown === picture) pen.drawImage(image, 0, 0, image.width * scale, image.height * scale);
    });
  };
}
