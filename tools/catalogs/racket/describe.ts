import type { Signature } from '../../../server/src/catalog/signature';
import type { Export } from '../shared/exports';
import { arityOf, formatSignatures, haveSameArity, nameArity, type ArityRange } from '../shared/parameters';
import { parseUsage } from '../shared/usage';
import type { ManualEntry } from './manual';

interface ProcedureFacts {
  arity: ArityRange[];
  requiredKeywords: string[];
  /** Null where any keyword is accepted. */
  keywords: string[] | null;
  isParameter: boolean;
}

/** What probe.rkt finds out about one binding. */
export interface BindingFacts {
  procedure?: ProcedureFacts;
  isValue?: boolean;
  isType?: boolean;
  isSyntax: boolean;
  isVariableLike: boolean;
  /** Only a struct's name has them. */
  accessors: string[] | null;
}

type Description = Pick<Export, 'kind' | 'parameters' | 'flags'>;

/** `own` documents this very binding. `namesakes` may lend their parameter names where the arity agrees. */
export function describe(
  name: string,
  facts: BindingFacts,
  own: ManualEntry | undefined,
  namesakes: ManualEntry[],
): Description {
  const { procedure, accessors } = facts;
  const flags = accessors ? ['struct'] : [];
  const isDocumentedForm = facts.isSyntax && own?.isForm === true && !accessors;
  if (procedure && !isDocumentedForm) {
    if (procedure.isParameter) return { kind: 'function', parameters: '&optional value', flags: ['parameter'] };
    const candidates = namesakes.filter(({ isForm }) => !isForm).map(({ usages }) => usages.map(parseUsage));
    const documented = own?.usages.length
      ? own.usages.map(parseUsage)
      : accessors
        ? [fieldSignature(name, accessors)]
        : candidates.find((signatures) => haveSameArity(arityOf(signatures), procedure.arity));
    const arity =
      documented && own && !accessors && isTeachpackWrapper(procedure, own) ? arityOf(documented) : procedure.arity;
    const added = documented && own && !accessors && mayAddArguments(facts, documented) ? arityOf(documented) : [];
    return {
      kind: 'function',
      parameters: parametersOf({ ...procedure, arity: [...added, ...arity] }, documented),
      flags,
    };
  }
  if (facts.isType) return { kind: 'type', parameters: '?', flags };
  if (facts.isValue && !isDocumentedForm && (!facts.isSyntax || facts.isVariableLike || own !== undefined)) {
    return { kind: 'variable', parameters: '?', flags };
  }
  if (own && !own.isForm && own.usages.length > 0 && !accessors) {
    // Documented as a procedure, but usable only at the head of a call or only from typed code.
    return { kind: 'function', parameters: '?', flags };
  }
  return { kind: 'macro', parameters: own?.usages.length ? [...new Set(own.usages)].join(' | ') : '?', flags };
}

/** A teachpack's function takes any arguments and hands them to the real one, whose arity only the manual shows. */
const isTeachpackWrapper = ({ arity }: ProcedureFacts, { source }: ManualEntry): boolean =>
  /^(2htdp\/(image|universe)|htdp\/image)/.test(source) && haveSameArity(arity, [[0, null]]);

/** A macro that stands for a procedure may pass it more than the user wrote, or the manual may be wrong: both arities count. */
function mayAddArguments({ isSyntax, procedure }: BindingFacts, documented: Signature[]): boolean {
  const most = Math.max(...arityOf(documented).map(([, limit]) => limit ?? Infinity));
  return isSyntax && procedure?.arity.every(([least]) => least > most) === true;
}

function fieldSignature(struct: string, accessors: string[]): Signature {
  const fieldOf = (accessor: string, index: number): string =>
    (accessor.startsWith(`${struct}-`) ? accessor.slice(struct.length + 1) : accessor.replace(/^[^-]*-/, '')) ||
    `x${index + 1}`;
  return { required: accessors.map(fieldOf), optional: [] };
}

function parametersOf({ arity, requiredKeywords, keywords }: ProcedureFacts, documented?: Signature[]): string {
  if (arity.length === 0) return '?';
  return formatSignatures(
    nameArity(arity, documented).map((signature) => ({
      ...signature,
      keywords: keywords ?? [],
      requiredKeywords,
      allowsOtherKeywords: keywords === null,
    })),
  );
}
