import { Uri, window, type QuickPickItem } from 'vscode';
import type { ScaffoldOptions, Strategy, StrategyChoice } from '../../../server/src/fixes/scaffold-options';
import type { ScreenProperty } from '../../../server/src/flow/screen-property';
import { ScaffoldChoicesRequest, ScaffoldRequest } from '../../../server/src/lsp/protocol';
import type { FolderScaffoldChoice } from '../../../server/src/lsp/protocol';
import { ORIENTATIONS, type Orientation } from '../../../server/src/project/orientation';
import { showingProgress } from '../progress';
import type { Server } from '../server';
import { withoutLinks } from '../wording';
import { nameOf } from './file-writer';
import { showRefusal, type FixApplier } from './fix-applier';

interface Option<Value> extends QuickPickItem {
  readonly value: Value;
}

const INSIDE_BUNDLE = /(?<=\.xcodeproj)\/.*/;
const STRATEGY_NAMES: Record<Strategy, string> = {
  'root-controller': 'Root controller',
  'app-lifecycle': 'App life cycle',
};
const PROPERTY_NAMES: Record<ScreenProperty, string> = {
  orientations: 'Orientations',
  'home-indicator': 'Home indicator',
  'deferred-edges': 'Deferred screen edges',
  'status-bar-style': 'Status bar style',
  'status-bar-hidden': 'Status bar visibility',
};
const ORIENTATION_NAMES: Record<Orientation, string> = {
  portrait: 'Portrait',
  portraitUpsideDown: 'Upside down',
  landscapeLeft: 'Landscape left',
  landscapeRight: 'Landscape right',
};

/** Asks, shows the diff, and applies it. Nothing is changed before the last answer. */
export async function scaffold(server: Server, applier: FixApplier): Promise<void> {
  const choices = await showingProgress('Looking at the app', server.client.sendRequest(ScaffoldChoicesRequest));
  if (choices.length === 0) {
    return void window.showInformationMessage('Rootward found no iOS app. Open the folder that holds its project.');
  }
  const target = choices.length === 1 ? choices[0] : await pickTarget(choices);
  const options = target && (await askForOptions(target));
  if (!options) return;
  const planning = server.client.sendRequest(ScaffoldRequest, { folder: target.folder, options });
  const fix = await showingProgress('Planning the changes', planning);
  if (fix.kind === 'refused') return showRefusal(fix);
  if (fix.changes.length === 0) {
    return void window.showInformationMessage(
      withoutLinks(`${appName(target)} is wired already. There is nothing to add.`),
    );
  }
  await applier.review(fix);
}

async function askForOptions(target: FolderScaffoldChoice): Promise<ScaffoldOptions | undefined> {
  const choice = await pickStrategy(target);
  if (!choice) return undefined;
  const properties = await pickSome(
    `Scaffold ${appName(target)}: properties`,
    'What may views ask for?',
    choice.properties.map((value) => ({ value, label: PROPERTY_NAMES[value], picked: true })),
  );
  if (!properties) return undefined;
  const options = { target: target.id, strategy: choice.strategy, properties };
  if (!properties.includes('orientations')) return options;
  const today = target.allowedOrientations ?? ORIENTATIONS.filter((value) => value !== 'portraitUpsideDown');
  const picked = await pickSome(
    `Scaffold ${appName(target)}: default orientations`,
    'What do screens allow when they ask for nothing?',
    ORIENTATIONS.map((value) => ({ value, label: ORIENTATION_NAMES[value], picked: today.includes(value) })),
  );
  if (!picked) return undefined;
  // Left to itself, the fix keeps what each device family allows today, which one list cannot say.
  const isUnchanged = picked.length === today.length && picked.every((value) => today.includes(value));
  return isUnchanged && target.allowedOrientations ? options : { ...options, defaultOrientations: picked };
}

function pickTarget(choices: readonly FolderScaffoldChoice[]): Promise<FolderScaffoldChoice | undefined> {
  return pickOne(
    'Scaffold: target',
    'Which app?',
    choices.map((value) => ({
      value,
      label: appName(value),
      description: nameOf(Uri.joinPath(Uri.parse(value.folder), value.definedIn.replace(INSIDE_BUNDLE, ''))),
    })),
  );
}

/** A strategy that is unavailable can be picked all the same, to read the whole reason. */
async function pickStrategy(target: FolderScaffoldChoice): Promise<StrategyChoice | undefined> {
  const preferred = target.strategies.find(({ unavailableBecause }) => unavailableBecause === undefined);
  const options = target.strategies.map((value) => ({
    value,
    label: STRATEGY_NAMES[value.strategy],
    description: value.unavailableBecause ? '$(circle-slash) unavailable' : value === preferred ? 'recommended' : '',
    detail: value.unavailableBecause?.replace(/\s+/g, ' ') ?? value.cost,
  }));
  for (;;) {
    const choice = await pickOne(`Scaffold ${appName(target)}: strategy`, 'How should requests get to UIKit?', options);
    if (choice?.unavailableBecause === undefined) return choice;
    await showRefusal({ kind: 'refused', title: STRATEGY_NAMES[choice.strategy], reason: choice.unavailableBecause });
  }
}

/** Where two apps share a name, the id starts with the file that defines each. */
function appName({ id, definedIn }: FolderScaffoldChoice): string {
  return id.startsWith(`${definedIn}:`) ? id.slice(definedIn.length + 1) : id;
}

async function pickOne<Value>(
  title: string,
  placeHolder: string,
  options: Option<Value>[],
): Promise<Value | undefined> {
  return (await window.showQuickPick(options, { title, placeHolder, ignoreFocusOut: true }))?.value;
}

/** Asks until at least one is picked. */
async function pickSome<Value>(
  title: string,
  question: string,
  options: Option<Value>[],
): Promise<Value[] | undefined> {
  for (let placeHolder = question; ; placeHolder = `Pick at least one. ${question}`) {
    const picked = await window.showQuickPick(options, { title, placeHolder, ignoreFocusOut: true, canPickMany: true });
    if (picked?.length !== 0) return picked?.map(({ value }) => value);
  }
}
