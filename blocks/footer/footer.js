// @generated from footer.ts
import { getMetadata } from "../../scripts/aem.js";
import { includeFragment } from "../fragment/fragment.js";
export default function decorate(block) {
  return includeFragment(block, getMetadata("footer") || "/footer");
}
