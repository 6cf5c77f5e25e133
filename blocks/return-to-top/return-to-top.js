// @generated from return-to-top.ts
import { createButton, loadWords } from "../../scripts/block-kit.js";
var WORDS = { label: "Back to top" };
function returnToTop() {
  const { body } = document;
  const { matches: isMotionReduced } = matchMedia("(prefers-reduced-motion: reduce)");
  if (!body.hasAttribute("tabindex")) {
    body.tabIndex = -1;
    body.addEventListener("blur", () => body.removeAttribute("tabindex"), { once: true });
  }
  body.focus({ preventScroll: true });
  window.scrollTo({ top: 0, behavior: isMotionReduced ? "instant" : "smooth" });
}
export default async function decorate(block) {
  const label = block.textContent.trim() || (await loadWords("return-to-top", WORDS)).label;
  const button = createButton({}, returnToTop, label);
  block.replaceChildren(button);
  if (block.classList.contains("inline")) return;
  const update = () => {
    button.hidden = window.scrollY < window.innerHeight / 2;
  };
  update();
  window.addEventListener("scroll", update, { passive: true });
}
