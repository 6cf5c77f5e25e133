// @generated from hero.ts
