import { testRule } from '../support/rule-table';

const ROWS = [
  '(list "one two«”» 3) ⟹ (list "one two" 3)',
  '(list «“»one two" 3) ⟹ (list "one two" 3)',
  '(list "one«”»\n      "two") ⟹ (list "one"\n      "two")',
  '(list «"say “one”») ⟹ (list "say “one”")',
];

testRule('unterminated-string', { scm: ROWS, lisp: ROWS, el: ROWS });
