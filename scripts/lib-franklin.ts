// The name that aem.js had on the oldest sites.
export * from './aem.js';
