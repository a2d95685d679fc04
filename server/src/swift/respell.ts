/** Valid Swift that the grammar misreads, and a spelling of the same length that it reads rightly. */
type Respelling = readonly [pattern: RegExp, spell: (match: string) => string];

const blank = (match: string): string => match.replace(/[^\n]/g, ' ');
const joined = (match: string): string => ' '.repeat(match.length);
const word = (match: string): string => 'x'.repeat(match.length);
const padded =
  (text: string) =>
  (match: string): string =>
    text.padEnd(match.length);

/** Parentheses with their contents, nested up to four deep. */
const GROUP = [1, 2, 3].reduce((inner) => `\\((?:[^()]|${inner})*\\)`, '\\([^()]*\\)');

/** These are common, or are misread without any error. */
const RESPELLINGS: readonly Respelling[] = [
  // In a condition, `await a() {` swallows the block as a trailing closure.
  [/\bawait(?<!\.await)(?=\s+[\w(!$])/g, blank],
  [/\bunsafe(?<!\.unsafe)(?= +(?!(?:in|is|as|else|where)\b)[\w(&$"[])(?<!(?:func|let|var|case) unsafe)/g, blank],
  [
    /\bnonisolated\((?:unsafe|nonsending)\)|\bnonisolated(?= +[A-Z])|\bsending(?= [A-Z(])|\bisolated(?= deinit\b)/g,
    blank,
  ],
  [/\((?<=@objc\()[\w:]*\)|#(?:warning|error)\("[^"\n]*"\)/g, blank],
  [/@available\([^()]*\)(?=\s*#Preview)/g, blank],
  [/#isolation\b|#_\w+|\b_\$/g, word],
  // The grammar takes a star for an emoji, and so `a*b` for one name.
  [/\*(?:(?=\w)|(?<=\w\*))/g, () => '%'],
  // Regex literals are masked by now, so this is an operator such as `/==/`.
  [/\/[-=+!%<>&|^~?]+\//g, (match) => '^'.repeat(match.length)],
  // A keyword as a tuple's label.
  [/\b(?:if|else|switch|do|try|await|self)(?=:)(?<=[(,]\s{0,40}\w+)/g, word],
  // A further trailing closure, or an infix operator, may start a line.
  [/\}\s+(?=(?!default\b)\w+ *:\s*\{)/g, padded('}')],
  [/\n(?<=\S *\n)\s*(?=(?:\?\?|[-+*/%|&^<>]|<<|>>|[-+*/<>=!]=|\.\.[.<]|is) )/g, joined],
  // A line that starts with a parenthesis is a new statement, not a call of the line before.
  [
    /(?: (?<=[\w)"] ) {0,200})?\n(?=[ \t]*\()(?<=[\w)"] {0,200}\n)(?<!(?:\b(?:in|return|try|if|guard|while|switch|case|init|func \w+|let|var)|@\w+|@convention\(\w+\)) *\n)/g,
    padded(';'),
  ],
  // A value on the line after `return` is still returned.
  [/\breturn *\n *(?=[A-Z.[]|self\b)/g, padded('return')],
  // `Reader<Key> { … }` reads as two comparisons.
  [
    /<(?<=(?:[{(] *|[^=]= *|\b(?:return|in) +|[(,]\s{0,80}\w+: *|(?:^|[^\s,:>]|(?:\bcase .*|default):)\s*\n *)[A-Z][\w.]*<)[\w ,.:?<>[\]]+>(?= *\{)/g,
    blank,
  ],
  // The empty tuple as a value.
  [
    /\(\)(?<=(?:[(=]|\breturn|\bin|^ *(?:case\b.{0,200}|(?:@unknown )?default):) {0,4}\(\))(?! *(?:->|async|throws|in\b))/gm,
    word,
  ],
  // `as? T ?? b` reads as a doubly optional type.
  [/\?\?(?<=\bas\? [^\n]{1,200}\s\?\?)/g, () => '||'],
  // Chaining through a double optional, as in `delegate?.window??.root`, reads as the operator.
  [/(?<=[\w)])\?\?(?=\.)/g, blank],
  // A case path of the Composable Architecture.
  [/\/(?<=[(,:]\s{0,40}\/)(?=[A-Z]\w*[.<])/g, blank],
  // Comments and regex literals are masked by now, so that a slash opens neither.
  [/\//g, () => '%'],
];

/** Tried in turn where a parse has errors, and kept where they lessen them. The later ones give up more. */
export const REPAIRS: readonly Respelling[] = [
  // A case whose statements only another platform compiles.
  [/:\s{7,}(?=case\b|default\b|@unknown\b|\})/g, (match) => `${':break'.padEnd(match.length - 1)}\n`],
  [/;(?!\s*[([.])/g, () => '\n'],
  [/,(?=\s*(?:[)>{]|\] *(?:in\b|[\w(])))/g, blank],
  // The size of an inline array.
  [/(?<=\[\s*)\w+ +of\b/g, blank],
  [/(?<=[\w>]<(?:[\w ]+,)* *)(?:\d+(?= *[,>])|let )/g, (match) => (match === 'let ' ? blank(match) : word(match))],
  [/\b\w+::/g, blank],
  [/\(\)(?<=(?:[:,{\n]|\s\?)\s*\(\))(?! *(?:->|async|throws|in\b))/g, word],
  [/\(\)(?<=@\w+\(\))|\(\)(?=:)/g, blank],
  [/\btry[?!]?(?= )/g, blank],
  [/\bisolated(?= +[\w(])|\.\.\.(?=[,)])|@(?:escaping|unsafe|concurrent)\b/g, blank],
  [/\b__(?:owned|shared|consuming)\b|\b(?:borrowing|consuming)(?= get\b)/g, blank],
  [/!(?<=: *[\w.]+!)(?=[,)])/g, () => '?'],
  [/<(?<=\bfunc <)(?=<\w)/g, word],
  // Contextual keywords as plain names.
  [
    /\b(?:final|prefix|postfix|infix|open|lazy|optional|required|dynamic|override|indirect|convenience|weak|unowned|yield|async|some|any|macro|package)(?=[.[(?!]| [-+]?= )/g,
    word,
  ],
  [/\b(?:continue|break|return|throw|fallthrough)(?=[A-Z_])/g, word],
  [/\bnonisolated(?=\s)/g, blank],
  // Attributes that hold more than expressions.
  [new RegExp(`@(?:_\\w+|abi|backDeployed|lifetime|specialized|storageRestrictions|derivative)${GROUP}`, 'g'), blank],
  // A wrapper on a local.
  [new RegExp(`(?<=\\n *)@[A-Z]\\w*(?:${GROUP})?(?= +var\\b)`, 'g'), blank],
  // Accessors other than `get` and `set`.
  [/(?<=(?:[{}]|@\w+|mutating)\s*)(?:_read|borrow|unsafeAddress)(?=\s*\{)/g, padded('get')],
  [/(?<=(?:[{}]|@\w+|mutating)\s*)(?:_modify|mutate|unsafeMutableAddress|init(?=\(\w+\)))(?=\s*[{(])/g, padded('set')],
  [/\b(?:copy|consume|discard|yield)(?= &?[a-z_])/g, blank],
  // A number or range as the pattern of a condition.
  [/(?<=\bcase )(?:[\w."-]*\.\.[.<][\w."-]*|-?\d+)(?= =)/g, word],
  // A tuple or function type as a value.
  [new RegExp(`(?<![\\w>)\\]?!])${GROUP}(?=\\.self\\b)`, 'g'), word],
  [/\bwhere\b(?<=\bassociatedtype .*)[^\n}]*/g, blank],
  // Several patterns after one `catch`.
  [new RegExp(`,(?<=\\bcatch (?:[^(){},]|${GROUP}){1,200},)[^{}]*(?=\\{)`, 'g'), blank],
  [new RegExp(`(?<=(?:^|\\{) *case )(?:,\\s*\\n|[=!<>]=|[^():{}=\\n]|${GROUP})+(?=:)`, 'gm'), padded('_')],
  // Core Data's accessors, which have no body.
  [new RegExp(`(?:@objc\\s+)?@NSManaged[\\w\\s]+?\\bfunc \\w+${GROUP}`, 'g'), blank],
  // A macro among a type's members.
  [new RegExp(`(?<=(?:^|\\{) *)#[A-Z]\\w*(?:<[^\\n()]*>)?${GROUP}(?! *[{.])`, 'gm'), blank],
];

/** Names are still read from the text as it was, so a respelling only has to keep the shape. */
export function respell(shape: string): string {
  return RESPELLINGS.reduce((text, [pattern, spell]) => text.replace(pattern, spell), shape);
}
