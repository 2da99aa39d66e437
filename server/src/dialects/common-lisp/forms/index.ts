import type { FormHandler } from '../../../analysis/language';
import { LISP2_FORMS } from '../../shared/lisp2-forms';
import { BLOCK_FORMS } from './blocks';
import { CONDITION_FORMS } from './conditions';
import { CONTROL_FORMS } from './control';
import { DECLARATION_FORMS } from './declarations';
import { DEFINITION_FORMS } from './definitions';
import { DIRECTIVE_FORMS } from './directives';
import { FOREIGN_DEFINERS } from './foreign';
import { COMMON_UTILITIES } from './libraries';
import { LOCAL_DEFINITION_FORMS } from './local-definitions';
import { OBJECT_FORMS } from './objects';

/** The forms that are known by their spelling. Those of libraries go by their package, in `libraryForm`. */
export const COMMON_LISP_FORMS: ReadonlyMap<string, FormHandler> = new Map([
  ...LISP2_FORMS,
  ...BLOCK_FORMS,
  ...CONDITION_FORMS,
  ...CONTROL_FORMS,
  ...DECLARATION_FORMS,
  ...DEFINITION_FORMS,
  ...DIRECTIVE_FORMS,
  ...FOREIGN_DEFINERS,
  ...COMMON_UTILITIES,
  ...LOCAL_DEFINITION_FORMS,
  ...OBJECT_FORMS,
]);
