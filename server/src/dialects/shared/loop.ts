// `loop`, and Emacs's `cl-loop`.
import type { Malformed } from '../../analysis/facts';
import { symbolsIn } from '../../analysis/guesses';
import type { FormHandler } from '../../analysis/language';
import { unwrap, wrap } from '../../analysis/remedies';
import { nearestNames } from '../../analysis/spelling';
import type { Walker } from '../../analysis/walker';
import { insert, replace } from '../../reader/edit';
import type { Node } from '../../reader/node';
import { LOOSE } from './descriptions';

/** The words that an implementation adds to the standard ones, with spaces between them. */
export interface LoopWords {
  readonly accumulations: string;
  readonly prepositions: string;
}

export const STANDARD_LOOP: LoopWords = { accumulations: '', prepositions: '' };
export const EMACS_LOOP: LoopWords = {
  accumulations: 'concat concating vconcat vconcating',
  prepositions: 'in-ref across-ref of-ref property iter-by',
};

const ACCUMULATIONS =
  'collect collecting append appending nconc nconcing count counting sum summing ' +
  'maximize maximizing minimize minimizing';
const PREPOSITIONS = 'in on across = then from upfrom downfrom to upto downto below above by of being using';
const CLAUSES =
  'for as with do doing initially finally named repeat while until always never thereis return ' +
  'if when unless else and end';
const SIMPLE_TYPES = new Set(['fixnum', 'float', 't', 'nil']);

interface Vocabulary {
  readonly accumulations: readonly string[];
  readonly prepositions: readonly string[];
}

/** Variables that come into scope together, after the expressions that start them off. */
interface Group {
  readonly inits: Node[];
  readonly patterns: Node[];
}

/** Loop keywords go by name alone, so `:for` is `for`. */
const wordOf = (node: Node | undefined): string => (node?.kind === 'keyword' ? node.text : (node?.name ?? ''));

class LoopParser {
  readonly groups: Group[] = [];
  readonly accumulators: Node[] = [];
  /** What is evaluated with all variables in scope. */
  readonly expressions: Node[] = [];
  readonly statements: Node[] = [];
  fault: Malformed | undefined;
  /** How many of the loop's parts are understood. */
  next = 0;
  private isUnderCondition = false;

  constructor(
    private readonly parts: readonly Node[],
    private readonly vocabulary: Vocabulary,
  ) {
    while (this.next < parts.length && !this.fault && parts[this.next]?.kind !== 'opaque') this.clause();
  }

  private clause(): void {
    const keyword = this.parts[this.next++] as Node;
    const word = wordOf(keyword);
    if (word === 'for' || word === 'as') this.variables(keyword, (group) => this.iteration(keyword, group));
    else if (word === 'with') this.variables(keyword, (group) => this.initialValue(group));
    else if (/^(do|doing|initially|finally)$/.test(word)) this.forms(keyword);
    else if (word === 'named') this.operand(keyword, []);
    else if (/^(repeat|while|until|always|never|thereis)$/.test(word)) this.operand(keyword, this.expressions);
    else if (word === 'if' || word === 'when' || word === 'unless') {
      this.isUnderCondition = true;
      this.operand(keyword, this.expressions);
    } else if (word === 'return') this.result(keyword);
    else if (this.vocabulary.accumulations.includes(word)) {
      this.result(keyword);
      const into = this.take('into');
      if (into) this.operand(into, this.accumulators);
      this.type();
    } else if (word !== 'else' && word !== 'and' && word !== 'end') this.unexpected(keyword);
  }

  private variables(keyword: Node, readRest: (group: Group) => void): void {
    const group: Group = { inits: [], patterns: [] };
    this.groups.push(group);
    do {
      // Several implementations let `and for x` stand for `and x`.
      if (group.patterns.length > 0) this.take(wordOf(keyword));
      this.operand(keyword, group.patterns);
      if (this.parts[this.next]?.isBracketed && group.patterns.at(-1)?.isBracketed) this.next++;
      else this.type();
      readRest(group);
    } while (!this.fault && this.take('and'));
  }

  private initialValue(group: Group): void {
    const equals = this.take('=');
    if (equals) this.operand(equals, group.inits);
  }

  private iteration(keyword: Node, group: Group): void {
    const first = this.next;
    for (let node; (node = this.parts[this.next]) && this.vocabulary.prepositions.includes(wordOf(node));) {
      const word = wordOf(this.parts[this.next++]);
      if (word === 'being') {
        if (!this.take('the')) this.take('each');
        this.operand(node, []);
      } else if (word === 'using') {
        for (let pair; (pair = this.parts[this.next])?.isBracketed; this.next++)
          group.patterns.push(...pair.items.slice(1));
      } else this.operand(node, word === '=' || word === 'then' ? this.expressions : group.inits);
    }
    const found = this.parts[first];
    if (this.next > first || found?.kind === 'opaque') return;
    const word = wordOf(keyword);
    this.fault ??= {
      at: found ?? keyword,
      message: `After its variable, \`${word}\` needs a word that says where the values come from, such as \`in\`, \`across\`, \`from\` or \`=\`.`,
      remedies: found && respellings(found, this.vocabulary.prepositions),
    };
  }

  private forms(keyword: Node): void {
    const word = wordOf(keyword);
    const isEdge = word === 'initially' || word === 'finally';
    if (isEdge && !this.take('do')) this.take('doing');
    const first = this.next;
    for (let node; (node = this.parts[this.next]) && (node.kind === 'list' || node.kind === 'opaque'); this.next++)
      this.statements.push(node);
    // `finally return x` is Emacs's, and that of older Common Lisps.
    if (this.next > first || (isEdge && wordOf(this.parts[first]) === 'return')) return;
    const [operator, last] = [this.parts[first], this.parts.at(-1)];
    this.fault = {
      at: keyword,
      message: `\`${word}\` needs a form in parentheses after it.`,
      remedies: operator && last && [{ title: 'Put the rest in parentheses', edits: wrap(operator, last) }],
    };
  }

  private result(keyword: Node): void {
    if (!(this.isUnderCondition && this.take('it'))) this.operand(keyword, this.expressions);
  }

  private type(): void {
    const marker = this.take('of-type');
    if (marker) this.operand(marker, []);
    else if (SIMPLE_TYPES.has(this.parts[this.next]?.name ?? '')) this.next++;
  }

  private take(word: string): Node | undefined {
    return wordOf(this.parts[this.next]) === word ? this.parts[this.next++] : undefined;
  }

  private operand(keyword: Node, into: Node[]): void {
    const node = this.parts[this.next];
    if (node) {
      into.push(node);
      this.next++;
    } else
      this.fault ??= { at: keyword, message: `The loop ends here, but \`${wordOf(keyword)}\` needs more after it.` };
  }

  /** `append`, `count` and the like are functions too, but take more than one argument. */
  private isWrappedClause({ head, items }: Node): boolean {
    return /^(?:for|until|repeat)$/.test(head) || (items.length === 2 && this.vocabulary.accumulations.includes(head));
  }

  private unexpected(node: Node): void {
    if (node.kind === 'list') {
      this.next--;
      if (this.isWrappedClause(node)) {
        this.fault = {
          at: node,
          message: `A clause of this loop has no parentheses around it: write \`${node.head} …\`.`,
          remedies: [{ title: 'Remove the parentheses', edits: unwrap(node) }],
        };
        return;
      }
      this.fault = {
        at: node,
        message: 'Each clause of this loop starts with a keyword. A form to run needs `do` before it.',
        remedies: ['do', 'collect'].map((word) => ({
          title: `Insert \`${word}\``,
          edits: [insert(node.start, `${word} `)],
        })),
      };
      return;
    }
    const { accumulations, prepositions } = this.vocabulary;
    const word = wordOf(node);
    const remedies = respellings(node, [...CLAUSES.split(' '), ...accumulations, ...prepositions, 'into']);
    const subject = word === '' ? 'This' : `\`${word}\``;
    this.fault = {
      at: node,
      message: `${subject} does not start a loop clause, as \`for\`, \`do\`, \`collect\`, \`when\` and \`until\` do.`,
      remedies,
    };
  }
}

function respellings(node: Node, words: readonly string[]): Malformed['remedies'] {
  const marker = node.kind === 'keyword' ? ':' : '';
  return nearestNames(wordOf(node), words).map((word) => ({
    title: `Change to \`${marker}${word}\``,
    edits: [replace(node, marker + word)],
  }));
}

function bindPattern(walker: Walker, pattern: Node): void {
  for (const name of pattern.kind === 'opaque' ? [pattern] : symbolsIn(pattern)) {
    if (name.name === 'nil' || name.name.startsWith('&')) continue;
    const binding = walker.bind(name, LOOSE);
    if (binding) binding.isAssigned = true;
  }
}

export function loop(extras: LoopWords): FormHandler {
  const vocabulary: Vocabulary = {
    accumulations: `${ACCUMULATIONS} ${extras.accumulations}`.trim().split(' '),
    prepositions: `${PREPOSITIONS} ${extras.prepositions}`.trim().split(' '),
  };
  return (walker, form, args) => {
    if (args.every(({ kind }) => kind === 'list')) return walker.sequence(args);
    const parsed = new LoopParser(args, vocabulary);
    if (parsed.fault) walker.malformed(form, parsed.fault);
    walker.scoped(() => {
      // The clauses that we could not read may bind more.
      walker.scope.isOpen = parsed.next < args.length || parsed.fault !== undefined;
      for (const { inits, patterns } of parsed.groups) {
        walker.expressions(inits);
        for (const pattern of patterns) bindPattern(walker, pattern);
      }
      for (const name of parsed.accumulators) bindPattern(walker, name);
      if (walker.isSure) walker.facts.statements.push(...parsed.statements);
      walker.expressions([...parsed.expressions, ...parsed.statements].sort((a, b) => a.start - b.start));
      walker.guess(args.slice(parsed.next));
    });
  };
}
