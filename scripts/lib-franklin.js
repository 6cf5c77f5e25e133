// @generated from lib-franklin.ts
// scripts/lib-franklin.ts
export * from "./aem.js";
