// @generated from consent.ts
import { getMetadata } from "./aem.js";
var COOKIE = "formwork-consent";
var EVENT = "consent.update";
var SECONDS_KEPT = 180 * 24 * 60 * 60;
var otherTabs = new BroadcastChannel(COOKIE);
var listeners = new Set();
var answer;
var hasCookie = (name, value) => document.cookie.split("; ").includes(`${name}=${value}`);
function writeCookie(name, value) {
  const secure = location.protocol === "https:" ? "; Secure" : "";
  document.cookie = `${name}=${value}; Path=/; Max-Age=${SECONDS_KEPT}; SameSite=Lax${secure}`;
}
function tellAdobe(granted) {
  const organization = getMetadata("adobe-org-id").trim().replace(/\W/g, "_");
  const [name, value] = [`kndctr_${organization}_consent`, `general=${granted ? "in" : "out"}`];
  if (organization && !hasCookie(name, value)) writeCookie(name, value);
}
function announce(granted) {
  answer = granted;
  tellAdobe(granted);
  for (const listener of [...listeners]) listener(granted);
  window.dispatchEvent(new CustomEvent(EVENT, { detail: { consented: granted } }));
}
export function getConsent() {
  return answer;
}
export function setConsent(granted) {
  writeCookie(COOKIE, granted ? "granted" : "declined");
  otherTabs.postMessage(granted);
  announce(granted);
}
export function onConsent(listener) {
  let heard;
  const tell = (granted) => {
    if (granted === void 0 || granted === heard) return;
    heard = granted;
    try {
      listener(granted);
    } catch (error) {
      reportError(error);
    }
  };
  listeners.add(tell);
  tell(answer);
  return () => listeners.delete(tell);
}
otherTabs.addEventListener("message", ({ data }) => announce(data === true));
if (hasCookie(COOKIE, "declined")) announce(false);
else if (hasCookie(COOKIE, "granted")) announce(true);
