import type { Override } from '../../../flow/answers';
import { PROPERTY_FACTS, type ScreenProperty } from '../../../flow/screen-property';
import type { Program } from '../../../program/program';
import { ownerOf } from '../../../program/types';

const MAKE = ['makeUIViewController', 'function'] as const;
const DECLARATION_HEAD = /\b(?:class|extension)\s+(?:\w+\.)*([A-Z_]\w*)[^{\n]*/g;
const SHOWING = /\b(present|show|push\w*|addChild)\(|rootViewController|iewControllers\b/;

/**
 * The overrides of controllers that a representable's file names, and that no other file seems to show. It goes by the
 * text before it parses, since a UIKit app has many such overrides and hardly any is embedded.
 */
export function embeddingSuspects(program: Program, property: ScreenProperty): Override[] {
  if (!program.mentions(MAKE)) return [];
  const { override } = PROPERTY_FACTS[property];
  const isSuspect = (name: string): boolean => {
    const family = new Set([name]);
    for (const each of family) for (const subclass of subclassNames(program, each)) family.add(subclass);
    const builders = [...family].flatMap((each) => {
      const construction = new RegExp(`\\b${each}(<[^(){}]*>)?(\\.init)?\\(`);
      return program.sourcesWith(each).filter(({ text }) => construction.test(text));
    });
    const representables = new Set([...family].flatMap((each) => program.sourcesWith(each, MAKE)));
    return (
      representables.size > 0 && builders.every((source) => representables.has(source) || !SHOWING.test(source.text))
    );
  };
  return program
    .sourcesWith([override, 'variable'])
    .filter(({ path }) => !program.files.isDependency(path))
    .filter(({ text }) => [...text.matchAll(DECLARATION_HEAD)].some(([, name = '']) => isSuspect(name)))
    .flatMap((source) => program.parse(source)?.declarations.get(override) ?? [])
    .flatMap((node) => {
      if (node.kind !== 'variable' || !node.modifiers.includes('override')) return [];
      const owner = ownerOf(program, node);
      return owner?.keyword === 'class' && isSuspect(owner.name) ? { kind: 'override', property, node, owner } : [];
    });
}

function subclassNames(program: Program, name: string): string[] {
  if (/^(UI|NS)[A-Z]/.test(name) && !program.mentions([name, 'type'])) return [];
  const heading = new RegExp(`\\bclass\\s+(\\w+)\\s*(?:<[^{]*?>)?\\s*:\\s*(?:\\w+\\.)*${name}\\b`, 'g');
  return program
    .sourcesWith(name)
    .flatMap(({ text }) => [...text.matchAll(heading)].map(([, subclass = '']) => subclass));
}
