// @generated from sender.ts
import{xt as t}from"./submit.js";async function s(s,a,e){let i=e?(await(import("./captcha.js"))).withCaptcha(s,a,e):t;return"assets"===a.settings.uploads?.toLowerCase()?(await(import("./assets.js"))).withAssets(i):i}export{s as default};
