// The names that import sets bring from their libraries.
import { type Definition, unknownDefinition } from '../../../analysis/definition';
import { type ImportSet, innerName, outerNames } from './import-sets';
import { either, type Library } from './library';

export interface Libraries {
  library(name: string): Library | undefined;
}

const UNKNOWN_LIBRARY: Library = { find: () => undefined, mayHave: () => true, names: () => [] };

const libraryOf = ({ library }: ImportSet, libraries: Libraries): Library =>
  libraries.library(library) ?? UNKNOWN_LIBRARY;

export function findThrough(sets: readonly ImportSet[], name: string, libraries: Libraries): Definition | undefined {
  const found: Definition[] = [];
  for (const set of sets) {
    const inner = innerName(set, name);
    const definition = inner && libraryOf(set, libraries).find(inner.name);
    if (definition) found.push(definition);
    else if (inner?.isListed) found.push(unknownDefinition(inner.name));
  }
  return found.length < 2 ? found[0] : either(found);
}

export function mayBring(set: ImportSet, name: string, libraries: Libraries): boolean {
  const inner = innerName(set, name);
  return inner !== undefined && libraryOf(set, libraries).mayHave(inner.name);
}

export function namesThrough(set: ImportSet, libraries: Libraries): string[] {
  return outerNames(set, () => libraryOf(set, libraries).names());
}
