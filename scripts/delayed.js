// @generated from delayed.ts
