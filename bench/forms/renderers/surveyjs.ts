import { COLOURS, HIDE, ROW, type Field } from '../workloads.ts';
import type { Renderer } from './renderer.ts';
import { isComparison, standalone } from './standalone.ts';

const ASSETS = {
  styles: ['survey-core/survey-core.fontless.min.css'],
  scripts: ['survey-core/survey.core.min.js', 'survey-js-ui/survey-js-ui.min.js'],
  // An animation would be billed to a hide, lazy rendering would leave fields undrawn, and cells have no names.
  start: `Survey.settings.animationEnabled = false;
    Survey.settings.lazyRender.enabled = false;
    const survey = new Survey.Model(definition);
    survey.onAfterRenderMatrixCell.add((_, { htmlElement, column }) => { htmlElement.dataset.name = column.name; });
    survey.render(main);`,
};

/** Native controls, as the other renderers draw. */
function kindOf({ type, follows }: Field): object {
  if (follows) return { type: 'expression', expression: `{${follows}} + 1` };
  if (type === 'select') return { type: 'dropdown', renderAs: 'select', choices: COLOURS };
  return type === 'checkbox' ? { type: 'boolean', renderAs: 'checkbox' } : { type: 'text', inputType: type };
}

const question = (field: Field): object => ({
  ...kindOf(field),
  name: field.name,
  title: field.label,
  defaultValue: field.value,
  visibleIf: field.hiddenBy && `{${field.hiddenBy}} != '${HIDE}'`,
});

const repeat = (rows: number): object[] => [
  {
    type: 'matrixdynamic',
    name: 'rows',
    title: 'Rows',
    defaultValue: Array(rows).fill(ROW),
    columns: [
      { name: 'qty', title: 'Quantity', cellType: 'text', inputType: 'number' },
      { name: 'price', title: 'Price', cellType: 'text', inputType: 'number' },
      { name: 'amount', title: 'Amount', cellType: 'expression', expression: '{row.qty} * {row.price}' },
    ],
  },
  { type: 'expression', name: 'total', title: 'Total', expression: "sumInArray({rows}, 'amount')" },
];

export const surveyjs: Renderer = {
  name: 'surveyjs',
  title: 'SurveyJS',
  takes: isComparison,
  build: (form) => ({
    ...standalone(ASSETS, {
      textUpdateMode: 'onTyping',
      elements: 'rows' in form ? repeat(form.rows) : form.fields.map(question),
    }),
    nameAttribute: 'data-name',
  }),
};
