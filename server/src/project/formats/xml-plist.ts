import type { XmlElement, XmlError, XmlText } from '@rgrove/parse-xml';
import { xmlLibrary } from './libraries';
import { checkNesting, FormatError, type Entry, type Value } from './value';

const TEXT_ELEMENTS = new Set(['string', 'integer', 'real', 'date', 'data']);

export const EMPTY_XML_PLIST = `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">
<plist version="1.0">
<dict/>
</plist>
`;

export function parseXmlPlist(file: string, text: string): Value {
  // Apple's reader allows white space before the XML declaration, which XML does not.
  const shift = text.search(/\S|$/);

  function childrenOf(element: XmlElement): XmlElement[] {
    const stray = element.children.find((child) => child.type === 'text' && (child as XmlText).text.trim() !== '');
    if (stray) {
      const offset = stray.start + shift;
      throw new FormatError(`<${element.name}> holds loose text`, offset + text.slice(offset).search(/\S|$/));
    }
    return element.children.filter((child): child is XmlElement => child.type === 'element');
  }

  function convert(element: XmlElement, depth: number): Value {
    const { name } = element;
    const place = { syntax: 'xml', file, start: element.start + shift, end: element.end + shift } as const;
    checkNesting(depth, place.start);
    if (name === 'dict') return { ...place, kind: 'dictionary', entries: entriesOf(element, depth) };
    if (name === 'array') {
      return { ...place, kind: 'list', items: childrenOf(element).map((child) => convert(child, depth + 1)) };
    }
    if (name === 'true' || name === 'false') return { ...place, kind: 'scalar', text: name };
    if (TEXT_ELEMENTS.has(name)) return { ...place, kind: 'scalar', text: contentOf(element) };
    throw new FormatError(`expected a value, but found <${name}>`, place.start);
  }

  function contentOf(element: XmlElement): string {
    const nested = element.children.find((child) => child.type === 'element');
    if (nested) throw new FormatError(`<${element.name}> holds an element`, nested.start + shift);
    return element.text;
  }

  function entriesOf(dictionary: XmlElement, depth: number): Map<string, Entry> {
    const entries = new Map<string, Entry>();
    const children = childrenOf(dictionary).values();
    for (const keyElement of children) {
      const start = keyElement.start + shift;
      if (keyElement.name !== 'key') throw new FormatError(`expected <key>, but found <${keyElement.name}>`, start);
      const key = contentOf(keyElement);
      const next = children.next();
      if (next.done) throw new FormatError(`the key ${JSON.stringify(key)} has no value`, start);
      const value = convert(next.value, depth + 1);
      entries.set(key, { key, value, start, end: value.end });
    }
    return entries;
  }

  const root = parseRoot(asStrictXml(text), shift);
  const [top, extra] = root.name === 'plist' ? childrenOf(root) : [root];
  if (!top || extra) throw new FormatError('<plist> must hold exactly one value', (extra ?? root).start + shift);
  return convert(top, 0);
}

/**
 * Apple's reader is laxer than XML: a comment ends only at `-->`, a declaration may stand anywhere and say anything, text
 * may hold control characters and `]]>`, and it stops after the root. All that is blanked, keeping every offset.
 */
function asStrictXml(text: string): string {
  const blank = (length: number): string => ' '.repeat(length);
  const strict = text.replace(/<!\[CDATA\[[^]*?(?:\]\]>|$)|<!--[^]*?(?:-->|$)|<\?[^]*?(?:\?>|$)|\]\]>/g, (found) => {
    if (found.startsWith('<![') || !found.endsWith('>')) return found;
    return found.startsWith('<!--') && found.length >= 7 ? `<!--${blank(found.length - 7)}-->` : blank(found.length);
  });
  const end = strict.lastIndexOf('</plist>');
  return strict.slice(0, end < 0 ? undefined : end + '</plist>'.length).replace(/[^\t\n\r -\ufffd]/g, ' ');
}

/** Entities that a document declares for itself are an error, as they are to Xcode, so none is ever expanded. */
function parseRoot(text: string, shift: number): XmlElement {
  const library = xmlLibrary();
  try {
    const { root } = library.parseXml(text.slice(shift), { includeOffsets: true });
    if (!root) throw new FormatError('there is no root element', 0);
    return root;
  } catch (error) {
    if (!(error instanceof library.XmlError)) throw error;
    throw new FormatError(error.message.replace(/ \(line \d+[^]*/, ''), shift + offsetOf(error, text.slice(shift)));
  }
}

/** The library counts code points. */
function offsetOf(error: XmlError, text: string): number {
  return [...text].slice(0, error.pos).join('').length;
}
