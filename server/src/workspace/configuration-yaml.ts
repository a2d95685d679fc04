import { isAlias, isMap, isNode, isScalar, isSeq, parseDocument, visit, type Document } from 'yaml';
import type { Level } from '../engine/configuration';
import { RULES } from '../rules/all';
import { SEVERITIES } from '../rules/finding';
import type { Location } from '../text/location';
import { notOneOf } from './wrong-name';

/** All that is right in a file, whatever its problems. */
export interface WrittenConfiguration {
  readonly levels: ReadonlyMap<string, Level>;
  readonly presenters: readonly string[];
  readonly excluded: readonly string[];
  readonly problems: readonly ConfigurationProblem[];
}

export interface ConfigurationProblem {
  readonly location: Location;
  readonly message: string;
}

const KEYS = ['rules', 'exclude', 'presenters'] as const;
const LEVELS = [...SEVERITIES, 'off'] as const;
const PRESENTER = /^\.?([\p{L}_][\p{L}\p{N}_]*)(\(.*\))?$/u;
const LENGTH_LIMIT = 256 * 1024;

export function parseConfiguration(file: string, text: string): WrittenConfiguration {
  if (text.length > LENGTH_LIMIT) {
    return unusable([problemAt(file, 0, 0, `The file is larger than the limit of ${LENGTH_LIMIT / 1024} kB.`)]);
  }
  // The library takes a lone CR for content. Both are one character long, so offsets hold.
  const document = parseDocument(text.replace(/\r(?!\n)/g, '\n'), { prettyErrors: false, uniqueKeys: false });
  const [error] = document.errors;
  if (!error) return new ConfigurationReader(file, document).read();
  const cause = error.code === 'MULTIPLE_DOCS' ? 'The file holds more than one document' : error.message;
  const [start, end] = error.pos;
  return unusable([
    problemAt(file, Math.min(start, text.length), Math.min(end, text.length), `Not valid YAML: ${cause}.`),
  ]);
}

/** Walks the nodes to the fixed depth of the format. No alias is ever expanded, so none can loop or multiply. */
class ConfigurationReader {
  private readonly problems: ConfigurationProblem[] = [];
  private readonly aliased = new Map<unknown, unknown>();

  constructor(
    private readonly file: string,
    private readonly document: Document,
  ) {
    const anchors = new Map<string, unknown>();
    visit(document, {
      Node: (_, node) => {
        if (!isAlias(node)) {
          if (node.anchor) anchors.set(node.anchor, node);
        } else if (anchors.has(node.source)) this.aliased.set(node, anchors.get(node.source));
        else this.complain(node, `*${node.source} names no anchor. Put a pattern that starts with * in quotes.`);
      },
    });
  }

  read(): WrittenConfiguration {
    if (this.problems.length > 0) return unusable(this.problems);
    const sections = this.mapping(this.document.contents, 'key', KEYS, `Expected the keys ${KEYS.join(', ')}.`);
    const levels = this.levels(sections.get('rules'));
    const presenters = this.presenters(sections.get('presenters'));
    const patterns = this.list(sections.get('exclude'), 'path').map(({ text }) => text.replace(/^(!?)\.\//, '$1/'));
    return {
      levels,
      presenters,
      excluded: patterns.map((pattern) => pattern.normalize()),
      problems: this.problems.sort((a, b) => a.location.start - b.location.start),
    };
  }

  private levels(section: unknown): Map<string, Level> {
    const ids = RULES.map(({ id }) => id);
    const levels = new Map<string, Level>();
    for (const [rule, node] of this.mapping(section, 'rule', ids, 'Expected a line of "rule: level" for each rule.')) {
      const level = this.choice(node, 'level', LEVELS);
      if (level) levels.set(rule, level);
    }
    return levels;
  }

  private presenters(section: unknown): string[] {
    return this.list(section, 'modifier').flatMap(({ text, node }) => {
      const name = PRESENTER.exec(text)?.[1];
      if (name === undefined) this.complain(node, `"${text}" is not the name of a modifier, such as bottomSheet.`);
      return name ?? [];
    });
  }

  private mapping<Key extends string>(
    node: unknown,
    noun: string,
    keys: readonly Key[],
    expectation: string,
  ): Map<Key, unknown> {
    const entries = new Map<Key, unknown>();
    const mapping = this.resolve(node);
    if (!isMap(mapping)) {
      if (!isEmpty(mapping)) this.complain(node, expectation);
      return entries;
    }
    for (const { key, value } of mapping.items) {
      const name = this.choice(key, noun, keys);
      if (name && entries.has(name)) this.complain(key, `The ${noun} "${name}" is given twice.`);
      else if (name) entries.set(name, value ?? key);
    }
    return entries;
  }

  private list(node: unknown, noun: string): { text: string; node: unknown }[] {
    const list = this.resolve(node);
    if (!isSeq(list)) {
      if (!isEmpty(list)) this.complain(node, `Expected a list, with a line of "- ${noun}" for each.`);
      return [];
    }
    return list.items.flatMap((item) => {
      const scalar = this.resolve(item);
      if (isScalar(scalar) && typeof scalar.value === 'string' && scalar.value !== '') {
        return { text: scalar.value, node: item };
      }
      this.complain(item, `Expected a ${noun}. Put one that YAML reads as something else in quotes.`);
      return [];
    });
  }

  private choice<Name extends string>(node: unknown, noun: string, names: readonly Name[]): Name | undefined {
    const scalar = this.resolve(node);
    const text = isScalar(scalar) ? (scalar.source ?? '') : '';
    const name = names.find((candidate) => candidate === text);
    if (!name) this.complain(node, notOneOf(noun, text, names));
    return name;
  }

  private resolve(node: unknown): unknown {
    return this.aliased.get(node) ?? node;
  }

  private complain(node: unknown, message: string): void {
    const [start, end] = (isNode(node) && node.range) || [0, 0];
    this.problems.push(problemAt(this.file, start, end, message));
  }
}

function isEmpty(node: unknown): boolean {
  return node === null || node === undefined || (isScalar(node) && node.value === null);
}

function problemAt(file: string, start: number, end: number, message: string): ConfigurationProblem {
  return { location: { file, start, end }, message };
}

function unusable(problems: readonly ConfigurationProblem[]): WrittenConfiguration {
  return { levels: new Map(), presenters: [], excluded: [], problems };
}
