// @generated from placeholders.ts
function toClassName(name) {
  return typeof name === "string" ? name.toLowerCase().replace(/[^a-z0-9]+/g, "-").replace(/^-|-$/g, "") : "";
}
function toCamelCase(name) {
  return toClassName(name).replace(/-([a-z])/g, (_, letter) => letter.toUpperCase());
}

var isObject = (value) => typeof value === "object" && value !== null;
var toText = (value) => typeof value === "string" ? value.trim() : JSON.stringify(value);
function readRow(row) {
  const cells = Object.entries(row).filter(([, value]) => value !== null);
  return Object.fromEntries(cells.map(([name, value]) => [name.toLowerCase().replace(/[\s_-]/g, ""), toText(value)]));
}
function findSheet(json) {
  const names = isObject(json) && json[":names"];
  const sheet = isObject(json) && Array.isArray(names) ? json[String(names[0])] : json;
  if (!isObject(sheet) || !Array.isArray(sheet.data)) throw new Error("It is not a sheet");
  return { data: sheet.data, total: Number(sheet.total), offset: sheet.offset };
}
async function fetchRows(address) {
  const url = new URL(address, location.href);
  const isWindow = url.searchParams.has("limit") || url.searchParams.has("offset");
  let rows = [];
  for (let next = address; next; ) {
    const response = await fetch(next);
    if (!response.ok) throw new Error(`Could not load ${address}`);
    const { data, total, offset } = findSheet(await response.json());
    if (rows.length && offset !== rows.length) break;
    rows = rows.concat(data);
    url.searchParams.set("offset", String(rows.length));
    next = !isWindow && data.length && rows.length < total ? url.href : "";
  }
  return rows.filter(isObject).map(readRow);
}

function readRows(rows) {
  const placeholders = {};
  for (const { key, text } of rows) {
    const name = toCamelCase(key);
    if (name && text !== void 0) placeholders[name] = text;
  }
  return placeholders;
}
export async function fetchPlaceholders(prefix = "default") {
  const cache = window.placeholders ??= {};
  cache[prefix] ??= fetchRows(`${prefix === "default" ? "" : prefix}/placeholders.json`).then(readRows, () => ({}));
  cache[prefix] = await cache[prefix];
  return cache[prefix];
}
