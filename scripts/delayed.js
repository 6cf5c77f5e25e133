// @generated from delayed.ts
if (document.querySelector("[name=analytics], [name=audiences]")) void import("./analytics.js");
