import { launchedDelegate } from '../../../flow/launch/entry';
import type { Program } from '../../../program/program';
import { foreignSuperclasses } from '../../../program/types';
import type { SceneManifest } from '../../../project/target';
import type { TypeDeclaration } from '../../../swift/syntax';

export interface ScenelessApp {
  readonly delegate: TypeDeclaration;
  readonly manifest: SceneManifest;
  /** A superclass whose source is absent, and which may configure scenes. */
  readonly unseenBase: string | undefined;
}

const CONFIGURING_LABEL = 'configurationForConnecting';
const PLAIN_BASES = ['UIResponder', 'NSObject', 'UIApplication'];

/** An app that UIKit starts, and that has a scene configuration neither in its manifest nor in code. */
export function scenelessApp(program: Program): ScenelessApp | undefined {
  const manifest = program.target.info?.manifest;
  if (!manifest || !lacksScenes(manifest)) return undefined;
  const delegate = launchedDelegate(program);
  if (!delegate || configuresScenes(program) || program.blindSpot(CONFIGURING_LABEL)) return undefined;
  const unseenBase = foreignSuperclasses(program, delegate).find((name) => !PLAIN_BASES.includes(name));
  return { delegate, manifest, unseenBase };
}

export function lacksScenes(manifest: SceneManifest | undefined): boolean {
  return manifest?.delegates.length === 0 && !manifest.hasOtherConfigurations;
}

function configuresScenes(program: Program): boolean {
  return program
    .filesWith(CONFIGURING_LABEL)
    .flatMap((file) => file.declarations.get('application') ?? [])
    .some((method) => method.kind === 'function' && method.parameters[1]?.label === CONFIGURING_LABEL);
}
