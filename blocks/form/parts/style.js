// @generated from style.ts
import{loadCSS as s}from"../../../scripts/aem.js";var a=async({block:a},{settings:{style:t=""}})=>{/^\/?\w[\w./-]*\.css$/.test(t)?await s(t.replace(/^\/?/,`${window.hlx.codeBasePath}/`)).catch(console.error):a.classList.add(...t.match(/[^\s,]+/g)??[])};export{a as extend};
