// @generated from placeholders.ts
// scripts/aem/names.ts
function toClassName(name) {
  return typeof name === "string" ? name.toLowerCase().replace(/[^a-z0-9]+/g, "-").replace(/^-|-$/g, "") : "";
}
function toCamelCase(name) {
  return toClassName(name).replace(/-([a-z])/g, (_, letter) => letter.toUpperCase());
}

// scripts/placeholders.ts
var property = (value, name) => value && typeof value === "object" ? Reflect.get(value, name) : void 0;
function readSheet(sheet) {
  const rows = property(sheet, "data");
  const placeholders = {};
  for (const row of Array.isArray(rows) ? rows : []) {
    const key = toCamelCase(property(row, "Key"));
    const text = property(row, "Text");
    if (key && typeof text === "string") placeholders[key] = text;
  }
  return placeholders;
}
async function fetchSheet(folder) {
  const response = await fetch(`${folder}/placeholders.json`);
  return response.ok ? response.json() : void 0;
}
async function fetchPlaceholders(prefix = "default") {
  const cache = window.placeholders ??= {};
  cache[prefix] ??= fetchSheet(prefix === "default" ? "" : prefix).then(readSheet, () => ({}));
  cache[prefix] = await cache[prefix];
  return cache[prefix];
}
export {
  fetchPlaceholders
};
