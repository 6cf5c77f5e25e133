// Random forms with logic, for tests of what must hold for any form.
import fc from 'fast-check';

/** Choices that follow from a seed. */
export function chooser(seed) {
  const numbers = fc.sample(fc.noBias(fc.infiniteStream(fc.noBias(fc.nat()))), { seed, numRuns: 1 })[0];
  const below = (count) => numbers.next().value % count;
  const pick = (...items) => items[below(items.length)];
  return { below, pick, maybe: (percent, make) => (below(100) < percent ? make() : undefined) };
}

const OPTIONS = ['Red', 'Green', 'Blue, dark'];
const TYPES = ['text', 'number', 'number', 'select', 'checkbox', 'checkboxes', 'date'];

const dayAt = (offset) => new Date(Date.now() + offset * 86_400_000).toJSON().slice(0, 10);

/** What a visitor might enter in a field, right or wrong. */
export function answersTo({ fieldType, enum: options = [], type }) {
  if (fieldType === 'checkbox') return [options[0], options[1]];
  if (type?.endsWith('[]')) return [options.slice(0, 1), options.slice(1), options, undefined];
  if (/drop-down|radio/.test(fieldType)) return [...options, undefined];
  if (fieldType === 'number-input') return [3, 7, 0, 12, 2.5, -1, 40, undefined];
  return fieldType === 'date-input' ? [1, 0, -1, 30, -30].map(dayAt).concat(undefined) : ['ab', 'abc', 'a, b', 'é', '007', ' ', undefined];
}

function conditionOn({ pick }, { Name: name, Type: type }) {
  if (type === 'number') return `${name} ${pick('>', '<=', '=')} ${pick(0, 3, 7)}`;
  if (type === 'date') return `${name} ${pick('>=', '<')} today`;
  if (type === 'checkbox') return `${name} is ${pick('', 'not ')}checked`;
  if (type === 'text') return `${name} is ${pick('', 'not ')}empty`;
  return `${name} ${type === 'select' ? pick('=', '!=') : 'includes'} ${pick('Red', 'Green')}`;
}

/** The rows of a Form table or a sheet, as records. */
export function generateRows(choose, { repeats = true } = {}) {
  const { below, pick, maybe } = choose;
  const rows = [];
  const fields = [];
  const condition = () => (fields.length ? conditionOn(choose, pick(...fields)) : undefined);
  const amount = () => {
    const { Name: name = '2', Fieldset: group } = pick(...fields.filter(({ Type }) => Type === 'number'), {});
    return group ? `SUM(${name})` : name;
  };
  let group;

  for (let n = 0, count = 3 + below(7); n < count; n += 1) {
    if (below(5) === 0) {
      group = group ? undefined : `g${n}`;
      const repeat = repeats && maybe(60, () => ({ Repeatable: 'yes', Max: pick('3', '') }));
      if (group) rows.push({ Type: 'fieldset', Label: group, Name: group, 'Show if': maybe(40, condition), ...repeat });
    }
    const row = { Type: pick(...TYPES), Label: `f${n}`, Name: `f${n}`, Fieldset: group, 'Show if': maybe(35, condition) };
    Object.assign(row, pick({}, {}, { Required: 'yes' }, { 'Required if': condition() }));
    if (row.Type === 'text') Object.assign(row, pick({}, { Pattern: '[a-z]+' }, { Max: '2' }, { Default: 'ab' }));
    if (/select|boxes/.test(row.Type)) row.Options = OPTIONS.join('\n');
    if (row.Type === 'date') Object.assign(row, pick({}, { 'Valid if': `f${n} >= today` }, { Calculate: 'TODAY() + 1' }));
    if (row.Type === 'number') {
      const formula = pick(`${amount()} * 1.1 + ${amount()}`, `${amount()} / ${amount()}`, `IF(${condition() ?? '1 = 1'}, ${amount()}, 5)`);
      Object.assign(row, pick(
        { Min: '0', Max: '20' }, { Default: '3' }, { 'Valid if': `f${n} >= ${amount()}` },
        { Calculate: formula }, { Calculate: formula, 'Read only': 'no' },
        { Default: '4', Visible: 'no', 'Show if': undefined }, { Calculate: formula, Visible: 'no', 'Show if': undefined },
      ));
    }
    rows.push(row);
    fields.push(row);
  }
  const columns = [...new Set(rows.flatMap(Object.keys))];
  return rows.map((row) => Object.fromEntries(columns.map((column) => [column, row[column] ?? ''])));
}

export const SITE_CODE = 'export const triple = (n) => Number(n) * 3;';

/** An Adaptive Form whose rules and handlers depend on much that is never sent. */
export function generateAdaptive({ below, pick, maybe }) {
  const names = Array.from({ length: 3 + below(6) }, (_, n) => `f${n}`);
  const any = () => pick(...names);
  const test = (name = any()) => pick(
    `${name} > 3`, `!${name}`, `${name} == 'Red'`, `${name}.$visible`, `${name}.$valid`, 'getVariable(\'v\')', 'length(rows) > 1',
  );
  const sum = () => pick(`${any()} + 1`, `triple(${any()})`, 'sum(rows[*].n)', `if(${test()}, ${any()} * 2, $field)`, 'today()');
  const change = () => pick(
    '{visible: false()}', '{visible: true()}', '{required: false()}', '{enabled: false()}', '{value: 12}', '{maximum: 50}',
    '{readOnly: false()}', '{enum: [\'Pink\', \'Red\', \'Grey\']}', `{visible: ${test()}}`,
  );
  const action = () => pick(
    `dispatchEvent($form.${any()}, 'custom:setProperty', ${change()})`, 'dispatchEvent(\'custom:all\')', 'setVariable(\'v\', 1)',
    'request(\'/x\', \'GET\', {}, \'reply\', \'failed\')', 'addInstance(rows)', `importData({${any()}: 7})`,
    'dispatchEvent(rows, \'custom:setProperty\', {maxOccur: 4})', `dispatchEvent(${any()}, 'reset')`,
  );
  const rules = () => ({ visible: maybe(30, test), required: maybe(15, test), enabled: maybe(10, test) });
  const events = () => maybe(25, () => pick({ change: action() }, { 'custom:all': change() }, { 'custom:reply': '$event.payload.body' }));

  const fields = names.map((name) => {
    const own = pick(
      { fieldType: 'text-input', minLength: maybe(40, () => 3), emptyValue: maybe(30, () => pick('', 'null')) },
      { fieldType: 'number-input', maximum: maybe(50, () => 10), default: maybe(30, () => 7) },
      { fieldType: 'number-input', validationExpression: `$field >= ${any()}`, rules: { maximum: maybe(50, sum) } },
      { fieldType: 'number-input', readOnly: pick(true, true, false), rules: { value: sum() } },
      { fieldType: 'drop-down', enum: OPTIONS, enforceEnum: true, rules: { enum: maybe(40, () => `if(${test()}, ['Red'], ['Grey'])`) } },
      { fieldType: 'checkbox', type: 'boolean' },
    );
    const dataRef = pick(...Array(7).fill(), null, null, `$.deep.${name}`, `$.${any()}`);
    const field = { name, required: maybe(40, () => true), visible: maybe(10, () => false), dataRef, events: events(), ...own };
    return { ...field, rules: { ...rules(), ...own.rules } };
  });
  const n = { fieldType: 'number-input', name: 'n', required: pick(true, false), rules: rules() };
  const limits = { minOccur: maybe(20, () => `if(${test()}, 2, 0)`), maxOccur: maybe(20, () => `if(${test()}, 3, 2)`) };
  const rows = { name: 'rows', repeatable: true, minOccur: below(2), maxOccur: 2, items: [n], rules: { ...rules(), ...limits } };
  const panel = { items: fields.splice(0, below(3)), fieldType: 'panel', rules: rules(), events: events() };
  const buttons = Array.from({ length: below(3) }, (_, index) => ({ fieldType: 'button', name: `b${index}`, events: { click: action() } }));
  return JSON.parse(JSON.stringify({ items: [panel, ...fields, rows, ...buttons] }));
}
