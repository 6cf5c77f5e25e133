// Runs three seconds after the page has loaded. Chat and other third-party scripts belong here.
if (document.querySelector('[name=analytics], [name=audiences]')) void import('./analytics.js');

export {};
