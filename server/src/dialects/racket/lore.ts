import { BuiltinTypes, type TypeTable } from '../../analysis/values/builtin-types';
import { byName, type FormatFunction, habits, type Lore } from '../lore';
import { LISP1_CALL_HABITS, LISP1_HELPERS, LISP1_VALUE_HABITS } from '../shared/lisp1-habits';
import { LISP1_CONVERSIONS, LISP1_COUNTERPARTS, LISP1_FUNCTIONS, LISP1_WORDS } from '../shared/lisp1-types';

const STANDARD =
  /^(?:racket(?:\/(?:base|list|vector|set|string|math|bool|format|function))?|lang\/htdp-.*|r5rs|sicp|eopl)$/;

/** Those of `2htdp/image`. Other libraries have the same names for other functions. */
const IMAGE_FUNCTIONS: TypeTable['functions'] = {
  'circle triangle star': 'number mode color => other',
  'rectangle ellipse': 'number number mode color => other',
  text: 'string number color => other',
  'empty-scene': 'number number => other',
  'place-image': 'image number number image => other',
  'overlay underlay beside above': 'image... => other',
  'rotate scale': 'number image => other',
  'image-width image-height': 'image => number',
};
const IMAGE_NAMES = new Set(Object.keys(IMAGE_FUNCTIONS).flatMap((names) => names.split(' ')));

const TYPES: TypeTable = {
  words: {
    ...LISP1_WORDS,
    image: 'other',
    posn: 'other',
    box: 'other',
    mpair: 'other',
    generator: 'other',
    mode: 'string symbol number',
    color: 'string symbol other',
  },
  functions: {
    ...LISP1_FUNCTIONS,
    ...IMAGE_FUNCTIONS,
    'box mcons make-posn': '=> other',
    unbox: 'box -> any',
    'set-box!': 'box -> unspecified',
    'mcar mcdr': 'mpair => any',
    'set-mcar! set-mcdr!': 'mpair -> unspecified',
    'posn-x posn-y': 'posn => any',
    'in-list': 'list -> any',
    'in-range': 'number... -> any',
    format: 'string => string',
    'empty? cons? false?': '=> boolean',
    rest: 'pair => list',
    'symbol=?': 'symbol symbol => boolean',
    string: 'character... => string',
    'list->string': 'list:character => string',
    '~a ~s ~v': '=> string',
    'print println writeln displayln': 'any port -> unspecified',
    printf: 'string -> unspecified',
    void: '-> unspecified',
    'for-each': 'function/n-1 list:*... -> unspecified',
    'andmap ormap count': 'function/n-1 list:*... -> any',
    'filter-not': 'function/1 list:* => list',
    'findf argmin argmax memf': 'function/1 list:* => any',
    sort: 'list:* function/2 => list',
    'remove remq remv': 'any list => list',
    'remove* remq*': 'list list => list',
    'remove-duplicates shuffle': 'list => list',
    flatten: '=> list',
    'list-set': 'list number => any',
    'build-list': 'number function/1 -> list',
    'build-vector': 'number function/1 -> vector',
    range: 'number... => list',
    'make-list': 'number => list',
    'string-split': 'string => list',
    'string-trim string-replace': 'string => string',
    'string-contains? string-prefix? string-suffix?': 'string string => boolean',
    'hash hasheq make-hash make-hasheq make-immutable-hash': '=> table',
    'hash-set hash-remove hash-update': 'table => table',
    'hash-count hash-has-key?': 'table => any',
    'hash-set! hash-remove!': 'table -> unspecified',
    'hash-ref': 'table -> any',
    'hash-for-each hash-map': 'table function/2 -> any',
    'vector-map': 'function/n-1 vector... -> vector',
    thread: 'function/0 -> any',
    random: 'number|generator... -> number',
    'exact-round exact-floor exact-ceiling': 'number => number',
    'hash-keys hash-values hash->list': 'table => list',
    'set-add set-remove set-union dict-set dict-remove': '=> any',
    'compose compose1': 'function... => lambda',
    'raise raise-argument-error': '-> never',
  },
  constants: { nil: 'empty', null: 'empty', empty: 'empty', true: 'true', false: 'false', pi: 'number' },
  describes: ({ name, modules }) =>
    IMAGE_NAMES.has(name) ? modules.includes('2htdp/image') : modules.some((module) => STANDARD.test(module)),
};

const IMMUTABLE_PAIRS =
  "Racket's pairs cannot be changed. Build a new list, or use `mcons` with `set-mcar!` and `set-mcdr!`.";

const REFUSED_MAKERS = byName({
  'hash-set! hash-remove! hash-update! hash-ref! hash-clear!': byName({
    'hash hasheq make-immutable-hash hash-set hash-remove hash-update':
      'is an immutable hash table. Make it with `make-hash`, or use the function without `!` and keep its result.',
  }),
  'hash-set hash-remove hash-update': byName({
    'make-hash make-hasheq':
      'is a mutable hash table. Change it with the function that ends in `!`, or make it with `hash`.',
  }),
  'string-set! string-fill!': byName({ literal: 'is a literal, and so immutable. Copy it with `string-copy`.' }),
  'vector-set! vector-fill!': byName({ literal: 'is a literal, and so immutable. Build it with `vector`.' }),
});

export const RACKET_LORE: Lore = {
  refusedMakers: REFUSED_MAKERS,
  worldHandlers: byName({
    'big-bang': byName({ 'to-draw on-draw on-tick stop-when': 1, 'on-key on-release': 2, 'on-mouse': 4 }),
  }),
  assignsNamesOnly: true,
  refusesExtraValues: true,
  types: new BuiltinTypes(TYPES),
  conversions: LISP1_CONVERSIONS,
  counterparts: new Map([...LISP1_COUNTERPARTS, ['string string', 'string-append']]),
  formats: byName<FormatFunction>({
    'format printf eprintf': { notation: 'tilde-simple', places: [0] },
    'fprintf error raise-user-error': { notation: 'tilde-simple', places: [1] },
  }),
  callHabits: habits({
    ...LISP1_CALL_HABITS,
    'set-car! set-cdr! append! reverse!': IMMUTABLE_PAIRS,
    'fold reduce': 'foldl',
    'fold-right': 'foldr',
    'fold-left': 'Racket has `foldl`, whose function takes the element first and the result so far second.',
    'cons-stream': 'stream-cons',
    'stream-car': 'stream-first',
    'stream-cdr': 'stream-rest',
    'stream-null?': 'stream-empty?',
    'runtime real-time': 'current-inexact-milliseconds',
    exact: 'inexact->exact',
    inexact: 'exact->inexact',
    'make-hash-table make-equal-hash-table': 'make-hash',
    defstruct: 'struct',
    'dolist foreach dotimes': 'To visit each element, use `(for ([item items]) …)`.',
  }),
  valueHabits: habits({ ...LISP1_VALUE_HABITS, nil: "'() #f null empty", 'the-empty-stream': 'empty-stream' }),
  foreignWords: ['defun', 'progn', 'setq'],
  standardModules: /^racket\//,
  helpers: byName(LISP1_HELPERS),
  spellings: { assignment: 'set!', variable: 'define', equal: 'equal?', remainder: 'remainder' },
  refusedRepeats: ['parameter', 'local', 'global'],
  ignoring: 'underscore',
  printsTopLevelValues: true,
  definitionsReachBack: true,
  needsMacrosBeforeHeads: true,
  refusesEmptyCalls: true,
};

/** The student languages have no pairs but lists. */
export const STUDENT_LORE: Lore = {
  ...RACKET_LORE,
  types: new BuiltinTypes({
    ...TYPES,
    functions: { ...TYPES.functions, cons: 'any list => pair', not: 'boolean => boolean' },
  }),
};
