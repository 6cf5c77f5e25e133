// @generated from style.ts
import{loadCSS as a}from"../../../scripts/aem.js";async function s(s,t){/^\/?\w[\w./-]*\.css$/.test(t)?await a(t.replace(/^\/?/,`${window.hlx.codeBasePath}/`)).catch(console.error):s.classList.add(...t.match(/[^\s,]+/g)??[])}export{s as applyStyle};
