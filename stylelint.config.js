export default {
  extends: ['stylelint-config-standard'],
  rules: {
    // It compares selectors that can never match one element, and would scatter a component's rules over its file.
    'no-descending-specificity': null,
  },
};
