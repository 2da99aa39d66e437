// Where a form stands in its file, for the checks that run at each keystroke.
import type { Form } from '../../reader/form';
import type { FileContext } from '../rule';

/** Where each form was last seen. Most keystrokes move none to another index. */
const lastIndexes = new WeakMap<Form, number>();
const searchCounts = new WeakMap<FileContext, number>();
/** After this many searches in one check, many forms have moved, and it is quicker to note them all anew. */
const MOST_SEARCHES = 8;

/** -1 for a form that is not in the file. */
export function indexOfForm(form: Form, context: FileContext): number {
  const { forms } = context;
  const last = lastIndexes.get(form);
  if (last !== undefined && forms[last]?.form === form) return last;
  const searches = searchCounts.get(context) ?? 0;
  searchCounts.set(context, searches + 1);
  if (searches === MOST_SEARCHES) forms.forEach((each, index) => lastIndexes.set(each.form, index));
  const index = forms.findIndex((each) => each.form === form);
  lastIndexes.set(form, index);
  return index;
}
