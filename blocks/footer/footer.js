// @generated from footer.ts
// blocks/footer/footer.ts
import { getMetadata } from "../../scripts/aem.js";
import { includeFragment } from "../fragment/fragment.js";
function decorate(block) {
  return includeFragment(block, getMetadata("footer") || "/footer");
}
export {
  decorate as default
};
