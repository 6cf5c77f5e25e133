// @generated from mail.ts
import{pc as t}from"./submit.js";function e(e,{pathname:a,searchParams:n}){let o=t(e,"").map(([t,e])=>`${t}: ${e}`),m=new Map([["subject",document.title],...n]);return m.set("body",[m.get("body")??[],o].flat().join("\n").replace(/\r?\n/g,"\r\n")),`mailto:${a}?${[...m].map(t=>t.map(encodeURIComponent).join("=")).join("&")}`}export{e as toMail};
