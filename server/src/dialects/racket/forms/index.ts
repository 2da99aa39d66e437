// All of Racket's handlers.
import type { Definition } from '../../../analysis/definition';
import type { FormHandler } from '../../../analysis/language';
import { LISP1_FORMS } from '../../shared/lisp1-forms';
import { CLASS_FORMS, CLASS_LIBRARY_FORMS } from './classes';
import { CONTRACT_FORMS, CONTRACT_LIBRARY_FORMS } from './contracts';
import { CORE_FORMS, CORE_LIBRARY_FORMS } from './core';
import { DATATYPE_LIBRARY_FORMS } from './datatypes';
import { FFI_LIBRARY_FORMS, ffiDefinerHandler } from './ffi';
import { GENERIC_FORMS } from './generics';
import { LIBRARY_FORMS, LIBRARY_FUNCTIONS } from './libraries';
import { LOOP_FORMS, loopByName } from './loops';
import { MACRO_FORMS } from './macros';
import { MATCH_FORMS } from './match';
import { MODULE_FORMS } from './modules';
import { STRUCT_FORMS } from './structs';
import { SYNTAX_PATTERN_FORMS, TEMPLATE_LIBRARY_FORMS } from './syntax-patterns';
import { UNIT_FORMS } from './units';

/** The forms that are known by their names, wherever they come from. */
export const RACKET_FORMS: ReadonlyMap<string, FormHandler> = new Map([
  ...LISP1_FORMS,
  ...CORE_FORMS,
  ...STRUCT_FORMS,
  ...GENERIC_FORMS,
  ...LOOP_FORMS,
  ...MATCH_FORMS,
  ...CONTRACT_FORMS,
  ...CLASS_FORMS,
  ...UNIT_FORMS,
  ...MACRO_FORMS,
  ...SYNTAX_PATTERN_FORMS,
  ...MODULE_FORMS,
  ...LIBRARY_FUNCTIONS,
]);

/** The forms that are known only where they are the standard library's, since their names are common ones. */
const BUILTIN_FORMS: ReadonlyMap<string, FormHandler> = new Map([
  ...CORE_LIBRARY_FORMS,
  ...CONTRACT_LIBRARY_FORMS,
  ...CLASS_LIBRARY_FORMS,
  ...TEMPLATE_LIBRARY_FORMS,
  ...DATATYPE_LIBRARY_FORMS,
  ...FFI_LIBRARY_FORMS,
  ...LIBRARY_FORMS,
]);

export function derivedHandler(macro: Definition): FormHandler | undefined {
  return (macro.builtin && BUILTIN_FORMS.get(macro.name)) ?? ffiDefinerHandler(macro) ?? loopByName(macro.name);
}
