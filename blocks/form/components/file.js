// @generated from file.ts
import{isList as e}from"../form.js";function t(t){let{node:{state:l},control:i}=t;i instanceof HTMLInputElement&&(i.multiple=e(l),t.read=()=>i.multiple?[...i.files??[]]:i.files?.[0],t.paint.value=()=>i.value="")}export{t as default};
