// The least that could draw these forms: no model, no steps, no styles, and one check.
const create = (tag, properties) => Object.assign(document.createElement(tag), properties);

function addField(parent, { name, label, type = 'number', value = '', id = name }, options = []) {
  const control = type === 'select' ? create('select', { id, name }) : create('input', { id, name, type, value });
  if (type === 'select') for (const option of options) control.add(new Option(option));
  parent.appendChild(create('div')).append(create('label', { htmlFor: id, textContent: label }), control);
  return control;
}

function checkEmail(control) {
  const message = control.parentElement.appendChild(create('p', { className: 'error' }));
  control.required = true;
  control.addEventListener('blur', () => {
    message.textContent = control.validity.valid ? '' : 'Enter an email address.';
  });
}

function drawFields(parent, { fields, colours, hide }) {
  const controls = new Map();
  const rules = new Map();
  const runRule = (name) => rules.get(name)?.();
  for (const field of fields) {
    const { name, hiddenBy, follows } = field;
    const control = addField(parent, field, colours);
    controls.set(name, control);
    if (field.required) checkEmail(control);
    if (hiddenBy) {
      rules.set(hiddenBy, () => {
        control.parentElement.hidden = controls.get(hiddenBy).value === hide;
      });
    } else if (follows) {
      control.readOnly = true;
      rules.set(follows, () => {
        control.value = controls.get(follows).valueAsNumber + 1;
        runRule(name);
      });
      runRule(follows);
    }
  }
  parent.addEventListener('input', ({ target }) => runRule(target.name));
}

function drawRepeat(parent, { rows, row }) {
  const amounts = Array.from({ length: rows }, (_, index) => {
    const group = parent.appendChild(create('fieldset'));
    const add = (name, label, value) => addField(group, { name, label, value, id: name + index });
    const [qty, price] = [add('qty', 'Quantity', row.qty), add('price', 'Price', row.price)];
    const amount = add('amount', 'Amount', row.qty * row.price);
    amount.readOnly = true;
    group.addEventListener('input', () => {
      amount.value = qty.value * price.value;
    });
    return amount;
  });
  const total = addField(parent, { name: 'total', label: 'Total' });
  const addUp = () => {
    total.value = amounts.reduce((sum, amount) => sum + amount.valueAsNumber, 0);
  };
  total.readOnly = true;
  parent.addEventListener('input', addUp);
  addUp();
}

export function draw(definition) {
  // Not straight into the form: each use of its methods searches its controls for one of that name.
  const fields = create('div');
  (definition.rows ? drawRepeat : drawFields)(fields, definition);
  const form = create('form');
  form.append(fields);
  return form;
}
