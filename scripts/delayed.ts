// Runs three seconds after the page has loaded. Analytics, chat and other third-party scripts belong here.
export {};
