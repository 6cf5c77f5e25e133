// The hero is all CSS, but the loader fetches a script for every block.
export {};
