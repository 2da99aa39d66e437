import { replace } from '../../reader/edit';
import { rangeOf, type Rule } from '../rule';
import {
  checkApostrophes,
  checkBorrowedMarks,
  checkHashComment,
  checkSlashComments,
  checkSquareBrackets,
  checkTrailingColons,
  checkTypography,
} from './foreign-text';

export const invalidToken: Rule = {
  code: 'invalid-token',
  finds:
    "Text that this dialect's reader refuses: bad `#` syntax, a wrong character name or escape, a misplaced dot, or another dialect's notation. " +
    'Also `//` comments, and the typographic quotes and non-breaking spaces of text that was pasted from the web.',
  example: { file: 'flag.lisp', wrong: '(defvar *verbose* #t)', right: '(defvar *verbose* t)' },
  check(context, report) {
    checkTypography(context, report);
    checkSlashComments(context, report);
    checkBorrowedMarks(context, report);
    checkSquareBrackets(context, report);
    checkTrailingColons(context, report);
    for (const error of context.tree.errors) {
      if (error.kind !== 'invalid-token') continue;
      if (checkApostrophes(error, context, report) || checkHashComment(error, context, report)) continue;
      const { message = 'This does not read.', replacement } = error;
      const title = replacement === '' ? 'Remove it' : `Change to \`${replacement}\``;
      const fixes = replacement === undefined ? [] : [{ title, edits: [replace(error, replacement)] }];
      report({ ...rangeOf(error), severity: 'error', message, covers: rangeOf(error), fixes: () => fixes });
    }
  },
};
