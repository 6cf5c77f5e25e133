import { COLOURS, HIDE, ROW, stepsOf, type Field, type FieldList } from '../workloads.ts';
import type { Renderer } from './renderer.ts';
import { isComparison, post, standalone } from './standalone.ts';

const LIBRARY = {
  styles: ['survey-core/survey-core.fontless.min.css'],
  scripts: ['survey-core/survey.core.min.js', 'survey-js-ui/survey-js-ui.min.js'],
  // An animation would be billed to a hide, lazy rendering would leave fields undrawn, and cells have no names.
  start: `Survey.settings.animationEnabled = false;
    Survey.settings.lazyRender.enabled = false;
    const survey = new Survey.Model(definition);
    survey.onAfterRenderMatrixCell.add((_, { htmlElement, column }) => { htmlElement.dataset.name = column.name; });
    survey.onComplete.add(({ data }) => ${post('data')});
    survey.render(main);`,
  nameAttribute: 'data-name',
  errorSelector: '.sd-error',
  sending: { picker: '.sd-file__choose-btn', thanks: '.sd-completedpage' },
};

/** Native controls, as the other renderers draw. */
function kindOf({ type, follows }: Field): object {
  if (follows) return { type: 'expression', expression: `{${follows}} + 1` };
  if (type === 'file') return { type };
  if (type === 'select') return { type: 'dropdown', renderAs: 'select', choices: COLOURS };
  return type === 'checkbox' ? { type: 'boolean', renderAs: 'checkbox' } : { type: 'text', inputType: type };
}

const question = (field: Field): object => ({
  ...kindOf(field),
  name: field.name,
  title: field.label,
  isRequired: field.required,
  // When it updates on typing, the input type's own check waits until the page is left.
  ...(field.required && field.type === 'email' && { validators: [{ type: 'email' }] }),
  defaultValue: field.value,
  visibleIf: field.hiddenBy && `{${field.hiddenBy}} != '${HIDE}'`,
});

const list = ({ fields, isSent }: FieldList): object => ({
  // By default it checks nothing until the visitor leaves the page.
  ...(isSent && { checkErrorsMode: 'onValueChanged', completeText: 'Submit' }),
  pages: stepsOf(fields).map((step) => ({ title: step.title, elements: step.fields.map(question) })),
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
  build: (form) => standalone(LIBRARY, {
    textUpdateMode: 'onTyping',
    ...('rows' in form ? { elements: repeat(form.rows) } : list(form)),
  }),
};
