// @generated from lib-franklin.ts
export * from "./aem.js";
