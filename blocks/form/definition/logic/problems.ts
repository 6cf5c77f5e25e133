export type LogicProblemCode =
  | 'logic-value' | 'logic-operator' | 'logic-bracket' | 'logic-quote' | 'logic-size' | 'logic-name' | 'logic-label'
  | 'logic-row' | 'logic-function' | 'logic-arguments' | 'logic-option' | 'logic-number' | 'logic-date'
  | 'logic-comparison' | 'logic-cycle';
