import type { Condition } from './assignment';

/** Those that an app may be built with. Which one it is, no file says. */
const SDK_VERSIONS = [15, 16, 17, 18, 26, 27, 28, 29, 30, 31, 32].flatMap((major) =>
  [0, 1, 2, 3, 4, 5, 6].map((minor) => `${major}.${minor}`),
);

export interface Build {
  /** Without its version. */
  readonly sdk: string;
  readonly config: string;
  readonly target: string;
}

/** Undefined where it depends on the version of Xcode. */
export function holdAll(conditions: readonly Condition[], build: Build): boolean | undefined {
  const answers = conditions.map((condition) => holds(condition, build));
  if (answers.includes(false)) return false;
  return answers.includes(undefined) ? undefined : true;
}

function holds({ parameter, pattern }: Condition, { sdk, config, target }: Build): boolean | undefined {
  if (parameter === 'sdk') {
    const count = SDK_VERSIONS.filter((version) => matches(pattern, sdk + version)).length;
    return count > 0 && count < SDK_VERSIONS.length ? undefined : count > 0;
  }
  const actual = { config, target, arch: 'arm64', variant: 'normal' }[parameter];
  return typeof actual === 'string' && matches(pattern, actual);
}

/** With `*` and `?`. It goes back only to the last `*`, so no pattern is slow. */
function matches(pattern: string, text: string): boolean {
  let [inPattern, inText, star, resume] = [0, 0, -1, 0];
  while (inText < text.length) {
    const wanted = pattern[inPattern];
    if (wanted === '*') [star, resume] = [inPattern++, inText];
    else if (wanted === '?' || wanted === text[inText]) [inPattern, inText] = [inPattern + 1, inText + 1];
    else if (star < 0) return false;
    else [inPattern, inText] = [star + 1, ++resume];
  }
  return /^\**$/.test(pattern.slice(inPattern));
}
