const MOST_NAMES = 10_000;

/** A table of results by name that starts afresh when it is full. Each keystroke in a name asks about a new one. */
export class NameCache<T> extends Map<string, T> {
  override set(name: string, value: T): this {
    if (this.size >= MOST_NAMES) this.clear();
    return super.set(name, value);
  }
}
