// Gathers the cells that hold logic. Those in json-formula are rules as they stand; the others are for logic/ to read.
import { parseJson } from '../json.ts';
import type { Comparison, LogicCell } from '../logic/index.ts';
import { findOption, isList, isRecord, toKey, toList, toText } from '../values.ts';
import type { Line } from './entry.ts';

const PROPERTIES = new Map([
  ['showIf', 'visible'],
  ['requiredIf', 'required'],
  ['validIf', 'validationExpression'],
  ['calculate', 'value'],
]);

const OPERATORS = new Map<string, Comparison['operator']>([
  ...(['=', '!=', '<', '<=', '>', '>='] as const).map((operator) => [operator, operator] as const),
  ['eq', '='],
  ['inc', 'includes'],
  ['exc', 'excludes'],
]);

const logicColumns = ({ entry }: Line): string[] => (
  [...entry.cells.keys()].filter((column) => PROPERTIES.has(column) || /^(rules|events|conditional)/.test(column))
);

function parseRules(text: string): unknown[] {
  try {
    return toList(parseJson(text));
  } catch {
    return [text];
  }
}

/** The Rules column: `{"type": "visible", "condition": {"key": "a", "operator": "eq", "value": "b"}}`. */
function readRules({ entry, field }: Line, text: string): Comparison[] {
  return parseRules(text).flatMap((rule) => {
    const { type, condition } = isRecord(rule) ? rule : {};
    const effect = /^(visible|hidden|required)$/.exec(toText(type).toLowerCase())?.[0];
    const { key, operator: named, value } = isRecord(condition) ? condition : {};
    const operator = OPERATORS.get(toText(named).toLowerCase());
    if (!effect || !key) entry.report('rules-cell', 'rules');
    else if (!operator) entry.report('logic-comparison', 'rules', toText(named));
    if (!effect || !key || !operator) return [];
    const negate = effect === 'hidden';
    return {
      field,
      property: negate ? 'visible' : effect,
      controller: toText(key),
      operator,
      value: toText(value),
      negate,
      // A field that hides beyond a limit waits for an answer.
      emptyMatches: (negate && /[<>]/.test(operator)) || undefined,
      place: entry.place('rules'),
    };
  });
}

/** The conditional column: `contact-by-phone` is the field `contact` and its option "By phone". */
function readConditional({ entry, field }: Line, text: string, lines: Line[]): Comparison {
  const parts = text.split('-');
  const splits = parts.slice(1).map((_, index) => [parts.slice(0, index + 1), parts.slice(index + 1)]);
  const find = (name: string[] = []): Line | undefined => (
    lines.find((line) => !line.field.items && toKey(line.field.name ?? '') === toKey(name.join()))
  );
  const [name = parts, rest = []] = splits.findLast(([first]) => find(first)) ?? splits[0] ?? [];
  const controller = find(name)?.field;
  const slug = rest.join(' ');
  const [only, rival] = controller?.enum?.filter((option) => toKey(String(option)).includes(toKey(slug))) ?? [];
  const option = (controller && findOption(controller, slug)) ?? (rival === undefined ? only : undefined);
  return {
    field,
    property: 'visible',
    controller: controller?.name ?? name.join('-'),
    operator: controller && (isList(controller) || !controller.enum) ? 'includes' : '=',
    value: String(option ?? slug),
    place: entry.place('conditional'),
  };
}

export function readLogicCells(lines: Line[]): (LogicCell | Comparison)[] {
  return lines.flatMap((line) => logicColumns(line).flatMap((column): (LogicCell | Comparison)[] => {
    const { entry, field } = line;
    const text = entry.text(column) ?? '';
    const [, family, name = ''] = /^(rules|events)\.(.+)/.exec(column) ?? [];
    const property = PROPERTIES.get(column) ?? (family === 'rules' && text.startsWith('=') ? name : undefined);
    if (property) return [{ field, property, text, place: entry.place(column) }];
    if (column === 'rules') return readRules(line, text);
    if (column === 'conditional') return [readConditional(line, text, lines)];

    // A word processor or a spreadsheet curls the quotes that are typed into it.
    const formula = /['"]/.test(text) ? text : text.replace(/[‘’]/g, '\'').replace(/[“”]/g, '"');
    if (family === 'rules') field.rules = { ...field.rules, [name]: formula };
    if (family === 'events') field.events = { ...field.events, [name]: [formula] };
    return [];
  }));
}
