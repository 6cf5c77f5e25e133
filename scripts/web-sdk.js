// @generated from web-sdk.ts
import { getMetadata, loadScript } from "./aem.js";

function removeCookies(names) {
  const labels = location.hostname.split(".");
  const domains = ["", ...labels.map((_, index) => `; Domain=${labels.slice(index).join(".")}`)];
  for (const [name = ""] of document.cookie.split("; ").map((cookie) => cookie.split("="))) {
    if (names.test(name)) for (const domain of domains) document.cookie = `${name}=; Path=/; Max-Age=0${domain}`;
  }
}

import { getConsent, onConsent } from "./consent.js";
export var DISPLAY = "decisioning.propositionDisplay";
var ADOBE_BUILD = "https://cdn1.adoberesources.net/alloy/2.33.1/alloy.min.js";
var CONSENT_SECONDS = 180 * 24 * 60 * 60;
function findBuild() {
  const path = getMetadata("adobe-sdk").trim();
  if (!path) return ADOBE_BUILD;
  const url = new URL(path, location.href);
  if (url.origin !== location.origin) throw new Error("The adobe-sdk metadata must be a path on this site.");
  return url.href;
}
function requireMetadata(name) {
  const value = getMetadata(name).trim();
  if (!value) throw new Error(`The Web SDK needs the page's ${name} metadata.`);
  return value;
}
function createQueue() {
  const q = [];
  const alloy = (...call) => new Promise((resolve, reject) => q.push([resolve, reject, call]));
  Object.assign(window, { alloy: Object.assign(alloy, { q }), __alloyNS: ["alloy"] });
  return alloy;
}
var maySend = ({ xdm }) => getConsent() !== false && (xdm.eventType !== DISPLAY || xdm._experience !== void 0);
var consented = () => new Promise((resolve) => {
  if (getConsent() !== false) resolve();
  else onConsent((granted) => granted && resolve());
});
var cookiePrefix = () => `kndctr_${getMetadata("adobe-org-id").trim().replace(/\W/g, "_")}_`;
var forgetVisitor = () => removeCookies(new RegExp(`^${cookiePrefix()}(?!consent$)`));
function restoreConsentCookie() {
  const name = `${cookiePrefix()}consent`;
  if (document.cookie.includes(`${name}=`)) return;
  const secure = location.protocol === "https:" ? "; Secure" : "";
  document.cookie = `${name}=general=in; Path=/; Max-Age=${CONSENT_SECONDS}; SameSite=Lax${secure}`;
}
async function start() {
  const settings = {
    orgId: requireMetadata("adobe-org-id"),
    datastreamId: requireMetadata("adobe-datastream-id"),
    edgeDomain: getMetadata("adobe-edge-domain").trim() || void 0,
    thirdPartyCookiesEnabled: false,
    idMigrationEnabled: false,
    clickCollectionEnabled: false,
    onBeforeEventSend: maySend
  };
  const alloy = createQueue();
  await loadScript(findBuild());
  await consented();
  await alloy("configure", settings);
  if (getConsent()) restoreConsentCookie();
  return alloy;
}
var starting;
export var loadWebSdk = () => starting ??= start();
export async function sendEvent(event, personalization = {}) {
  if (getConsent() === false) return;
  const alloy = await loadWebSdk();
  await alloy("sendEvent", { ...event, personalization: { defaultPersonalizationEnabled: false, ...personalization } });
  if (getConsent() === false) forgetVisitor();
}
onConsent((granted) => {
  if (!granted) forgetVisitor();
});
