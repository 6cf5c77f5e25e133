import { isList } from '../definition/values.ts';
import type { FieldView } from '../view/types.ts';

export default function decorate(field: FieldView): void {
  const { node: { state }, control: input } = field;
  if (!(input instanceof HTMLInputElement)) return;
  input.multiple = isList(state);
  field.read = () => input.multiple ? [...input.files ?? []] : input.files?.[0];
  field.paint.value = () => input.value = '';
}
