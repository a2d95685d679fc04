import type { Location } from '../../text/location';

/** One controller of a storyboard, or a reference to one in another. */
export interface StoryboardScene {
  readonly id: string;
  /** UIKit's class for the element: `UINavigationController`. */
  readonly baseClass: string;
  readonly customClass: string | undefined;
  /** What `instantiateViewController(withIdentifier:)` takes. */
  readonly identifier: string | undefined;
  readonly isInitial: boolean;
  readonly presentationStyle: string | undefined;
  /** Set for a reference. Without an identifier it means that storyboard's initial controller. */
  readonly refersTo?: { readonly storyboard: string | undefined; readonly identifier: string | undefined };
  readonly segues: readonly Segue[];
  readonly location: Location;
}

export interface Segue {
  /** `show`, `presentation`, `embed`; for a relationship, its name: `rootViewController`, `viewControllers`. */
  readonly kind: string;
  readonly destination: string;
  readonly presentationStyle: string | undefined;
  readonly location: Location;
}

const CONTROLLER_OR_SEGUE = /<(segue|\w*[cC]ontroller(?:Placeholder)?)\s(?:[^>"]|"[^"]*")*>/g;
const BASE_CLASSES: Readonly<Record<string, string>> = {
  avPlayerViewController: 'AVPlayerViewController',
  glkViewController: 'GLKViewController',
};

/** Xcode writes storyboards, always in one form, so their tags can be read without an XML parser's cost. */
export function readScenes(file: string, text: string): StoryboardScene[] {
  const initial = /\sinitialViewController="([^"]+)"/.exec(text)?.[1];
  const scenes: (StoryboardScene & { segues: Segue[] })[] = [];
  for (const { 0: tag, 1: element = '', index: start } of text.matchAll(CONTROLLER_OR_SEGUE)) {
    const attribute = (name: string): string | undefined => new RegExp(`\\s${name}="([^"]*)"`).exec(tag)?.[1];
    const location = { file, start, end: start + tag.length };
    const [id = '', presentationStyle] = [attribute('id'), attribute('modalPresentationStyle')];
    if (element === 'segue') {
      const kind = attribute('relationship') ?? attribute('kind') ?? '';
      scenes.at(-1)?.segues.push({ kind, destination: attribute('destination') ?? '', presentationStyle, location });
    } else if (attribute('sceneMemberID') === 'viewController' || id === initial) {
      const refersTo = { storyboard: attribute('storyboardName'), identifier: attribute('referencedIdentifier') };
      scenes.push({
        id,
        baseClass: BASE_CLASSES[element] ?? `UI${element.charAt(0).toUpperCase()}${element.slice(1)}`,
        customClass: attribute('customClass'),
        identifier: attribute('storyboardIdentifier'),
        isInitial: id === initial,
        presentationStyle,
        ...(element.endsWith('Placeholder') && { refersTo }),
        segues: [],
        location,
      });
    }
  }
  return scenes;
}
