// @generated from profile.ts
import { getConsent, onConsent } from "./consent.js";

var isRecord = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
var listOf = (value) => Array.isArray(value) ? value : [];
function parseRecord(text) {
  try {
    const value = JSON.parse(text ?? "");
    return isRecord(value) ? value : void 0;
  } catch {
    return void 0;
  }
}

var KEY = "formwork-profile";
var MAX_PATHS = 50;
var MAX_PATH_LENGTH = 200;
var VISIT_MS = 30 * 60 * 1e3;
var KEPT_MS = 90 * 24 * 60 * 60 * 1e3;
function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return void 0;
  }
}
function read() {
  const stored = getConsent() ? parseRecord(withStorage((storage) => storage.getItem(KEY))) : void 0;
  const pause = typeof stored?.seenAt === "number" ? Date.now() - stored.seenAt : Infinity;
  if (!stored || pause > KEPT_MS) return { isReturning: false, paths: [] };
  return {
    isReturning: stored.isReturning === true || pause > VISIT_MS,
    paths: listOf(stored.paths).filter((path) => typeof path === "string")
  };
}
function write() {
  const { isReturning, paths } = read();
  const latest = [...new Set([location.pathname.slice(0, MAX_PATH_LENGTH), ...paths])].slice(0, MAX_PATHS);
  withStorage((storage) => storage.setItem(KEY, JSON.stringify({ seenAt: Date.now(), isReturning, paths: latest })));
}
var erase = () => withStorage((storage) => storage.removeItem(KEY));
var before;
export function recordVisit() {
  if (before) return before;
  before = read();
  if (getConsent() === void 0) erase();
  onConsent((granted) => granted ? write() : erase());
  return before;
}
