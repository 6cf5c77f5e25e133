// Pages with the kinds of form whose loading is measured, as content for `useSite`.

export const table = (...rows) => (
  ['Form | | | | |', '--- | --- | --- | --- | --- | ---', ...rows].map((row) => `| ${row} |\n`).join('')
);

const ENDPOINT = '/api/forms{path}';

export const LOADING_FORMS = {
  'nav.md': 'Nav',
  'footer.md': 'Footer',
  'plain.md': table('Type | Label', 'email | Email', 'number | N', 'submit | Submit'),
  'steps.md': table(
    'Type | Label | Show if', 'step | One', 'email | Email', 'number | N', 'step | Two', 'file | Proof | n > 1', 'submit | Submit',
  ),
  'sheet.md': table('[Form](/sheet-form.json)'),
  'sheet-form.csv': 'Field type,Label,Name,Calculate\nemail,Email,email,\nnumber,N,n,\ntext,Twice,twice,"=TEXT(C3*2, ""0.0"")"',
  'json.md': table('[Form](/rules.json)'),
  'rules.json': JSON.stringify({
    action: ENDPOINT,
    items: [
      { name: 'email', fieldType: 'email', label: { value: 'Email' } },
      { name: 'n', type: 'number' },
      { name: 'why', rules: { visible: 'n > 1' } },
      { fieldType: 'button', buttonType: 'submit', label: { value: 'Submit' } },
    ],
  }),
};
