// @generated from language.ts
import{rx as e}from"../form.js";var r=e=>e.toLowerCase().replace(/[-_].*/,""),t=/^(ar|ckb|dv|fa|he|ps|sd|ug|ur|yi)\b/i,l=({block:l,root:{context:o}})=>{let a=o.lang?.replaceAll("_","-")??"";(e=>r(e)===r(document.documentElement.lang))(a)||e(l,{lang:a,dir:"ltr"}),t.test(a)&&(l.dir="rtl")};export{l as extend};
