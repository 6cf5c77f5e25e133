// @generated from cookie-consent.ts
import { createButton, createElement, loadWords, takeCells } from "../../scripts/block-kit.js";
import { getConsent, onConsent, setConsent } from "../../scripts/consent.js";
var WORDS = {
  label: "Cookies",
  message: "May we use optional cookies to measure visits and tailor content? You can change your answer at any time.",
  accept: "Accept",
  decline: "Decline",
  settings: "Cookie settings",
  accepted: "You have accepted optional cookies.",
  declined: "You have declined optional cookies."
};
var hasAsked = false;
function createPanel(message, words, onAnswer) {
  const createAnswer = (granted, label) => createButton({ class: "button" }, () => {
    onAnswer?.();
    setConsent(granted);
  }, label);
  const status = createElement("p", { class: "cookie-consent-status", role: "status" });
  onConsent((granted) => status.textContent = granted ? words.accepted : words.declined);
  return createElement(
    "div",
    { class: "cookie-consent-panel" },
    createElement("div", { class: "cookie-consent-message" }, ...message),
    createElement(
      "div",
      { class: "cookie-consent-actions" },
      createAnswer(true, words.accept),
      createAnswer(false, words.decline),
      status
    )
  );
}
function showBanner(block, message, words) {
  const banner = createElement("dialog", { class: "cookie-consent-banner", "aria-label": words.label, tabindex: -1 });
  let wasRequested = false;
  const settings = createButton({ class: "cookie-consent-settings", "aria-haspopup": "dialog" }, () => {
    wasRequested = true;
    banner.open = true;
    banner.focus();
  }, words.settings);
  const close = () => {
    if (wasRequested) settings.focus({ preventScroll: true });
    wasRequested = false;
    banner.close();
  };
  banner.append(createPanel(message, words, close));
  banner.addEventListener("keydown", ({ key }) => {
    if (key === "Escape") close();
  });
  banner.open = !hasAsked && getConsent() === void 0;
  hasAsked = true;
  onConsent(() => banner.close());
  block.append(settings, banner);
}
export default async function decorate(block) {
  const words = await loadWords("cookie-consent", WORDS);
  const typed = takeCells(block).flat().flatMap((cell) => [...cell.childNodes]);
  const message = typed.length ? typed : [createElement("p", {}, words.message)];
  if (block.classList.contains("inline")) block.append(createPanel(message, words));
  else showBanner(block, message, words);
}
