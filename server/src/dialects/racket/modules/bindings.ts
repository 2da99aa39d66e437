// Sets of bindings, as modules export them and as `require` and `provide` forms reshape them. All are lazy.
import { type Definition, unknownDefinition } from '../../../analysis/definition';
import { NameCache } from '../../../catalog/name-cache';

export interface Bindings {
  find(name: string, phase: number): Definition | undefined;
  /** For a name that `find` lacks: whether something that we cannot see may put it here. */
  mayHave(name: string, phase: number): boolean;
  names(phase: number): readonly string[];
}

export const NO_BINDINGS: Bindings = { find: () => undefined, mayHave: () => false, names: () => [] };
export const UNKNOWN_BINDINGS: Bindings = { ...NO_BINDINGS, mayHave: (_name, phase) => phase >= 0 };

/** Earlier parts win. */
export function union(parts: readonly Bindings[]): Bindings {
  if (parts.length <= 1) return parts[0] ?? NO_BINDINGS;
  return {
    find(name, phase) {
      for (const part of parts) {
        const found = part.find(name, phase);
        if (found) return found;
      }
      return undefined;
    },
    mayHave: (name, phase) => parts.some((part) => part.mayHave(name, phase)),
    names: (phase) => parts.flatMap((part) => part.names(phase)),
  };
}

/** Puts off making the set until it is asked about, since that may read files. */
export function deferred(make: () => Bindings): Bindings {
  let made: Bindings | undefined;
  const force = (): Bindings => {
    if (!made) {
      // A set that is made from itself has nothing more to add.
      made = NO_BINDINGS;
      made = make();
    }
    return made;
  };
  return {
    find: (name, phase) => force().find(name, phase),
    mayHave: (name, phase) => force().mayHave(name, phase),
    names: (phase) => force().names(phase),
  };
}

export function shifted(bindings: Bindings, shift: number): Bindings {
  if (shift === 0) return bindings;
  return {
    find: (name, phase) => bindings.find(name, phase - shift),
    mayHave: (name, phase) => bindings.mayHave(name, phase - shift),
    names: (phase) => bindings.names(phase - shift),
  };
}

export function prefixed(bindings: Bindings, prefix: string): Bindings {
  return {
    find: (name, phase) => (name.startsWith(prefix) ? bindings.find(name.slice(prefix.length), phase) : undefined),
    mayHave: (name, phase) => name.startsWith(prefix) && bindings.mayHave(name.slice(prefix.length), phase),
    names: (phase) => bindings.names(phase).map((name) => prefix + name),
  };
}

export function filtered(bindings: Bindings, keeps: (name: string, phase: number) => boolean): Bindings {
  return {
    find: (name, phase) => (keeps(name, phase) ? bindings.find(name, phase) : undefined),
    mayHave: (name, phase) => keeps(name, phase) && bindings.mayHave(name, phase),
    names: (phase) => bindings.names(phase).filter((name) => keeps(name, phase)),
  };
}

export function without(bindings: Bindings, names: Iterable<string>): Bindings {
  const excluded = new Set(names);
  return filtered(bindings, (name) => !excluded.has(name));
}

/**
 * Just the listed bindings, by their new names. To list a name is to vouch for it, so one that is not found is
 * there all the same, as unknown.
 */
export function listed(bindings: Bindings, originalsByName: ReadonlyMap<string, string>, ownPhase = 0): Bindings {
  const find = (name: string, phase: number): Definition | undefined => {
    const original = originalsByName.get(name);
    if (original === undefined) return undefined;
    return bindings.find(original, phase) ?? (phase === ownPhase ? unknownDefinition(name) : undefined);
  };
  return {
    find,
    mayHave: (name, phase) => originalsByName.has(name) && bindings.mayHave(originalsByName.get(name) ?? name, phase),
    names: (phase) => (phase === ownPhase ? [...originalsByName.keys()] : []),
  };
}

/** Keeps each answer. */
export function remembered(bindings: Bindings): Bindings {
  const remembering = <T>(ask: (name: string, phase: number) => T): typeof ask => {
    const answers = new NameCache<T | null>();
    return (name, phase) => {
      const key = phase === 0 ? name : `${name}\n${phase}`;
      let answer = answers.get(key);
      if (answer === undefined) answers.set(key, (answer = ask(name, phase) ?? null));
      return (answer ?? undefined) as T;
    };
  };
  const names = remembering((_name, phase) => [...new Set(bindings.names(phase))]);
  return {
    find: remembering(bindings.find),
    mayHave: remembering(bindings.mayHave),
    names: (phase) => names('', phase),
  };
}

/** Modules that require each other are wrong, but must not make a look-up go round for ever. */
export function withoutCycles(bindings: Bindings): Bindings {
  let isBusy = false;
  const once = <T>(ask: () => T, otherwise: T): T => {
    if (isBusy) return otherwise;
    isBusy = true;
    try {
      return ask();
    } finally {
      isBusy = false;
    }
  };
  return {
    find: (name, phase) => once(() => bindings.find(name, phase), undefined),
    mayHave: (name, phase) => once(() => bindings.mayHave(name, phase), false),
    names: (phase) => once(() => bindings.names(phase), []),
  };
}
