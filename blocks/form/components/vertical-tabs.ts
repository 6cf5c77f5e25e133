// Tabs turn vertical by this name.
export { default } from './tabs.ts';
