import { commands, DiagnosticSeverity, languages, Uri, window, workspace } from 'vscode';
import type { Disposable, ExtensionContext } from 'vscode';

const WALKTHROUGH = 'gettingStarted';
const EXAMPLES = [
  {
    name: 'trails',
    label: 'Trails',
    detail: 'An app delegate’s orientation lock, which one screen sets in vain.',
    toRepair: 'Trails/ElevationView.swift',
  },
  {
    name: 'player',
    label: 'Player',
    detail: 'Preference modifiers that nothing listens to.',
    toRepair: 'Player/PlayerView.swift',
  },
];
const NEW_COPY_KEY = 'newExampleCopy';

/** Opens copies of the examples, and ticks off the walkthrough's steps in a window that shows one. */
export class Walkthrough implements Disposable {
  private readonly copies: Uri;
  private readonly subscription: Disposable | undefined;

  constructor(private readonly context: ExtensionContext) {
    this.copies = Uri.joinPath(Uri.file(context.globalStorageUri.fsPath), 'examples');
    const copy = workspace.workspaceFolders?.find(({ uri }) => uri.fsPath.startsWith(this.copies.fsPath))?.uri;
    const example = EXAMPLES.find(({ name }) => copy?.path.endsWith(`/${name}`));
    if (!copy || !example) return;
    const file = Uri.joinPath(copy, example.toRepair);
    this.subscription = followRepair(file);
    void commands.executeCommand('setContext', 'rootward.exampleOpen', true);
    void this.greet(copy, file);
  }

  /** Each call makes a new copy, so that no earlier one is overwritten. */
  async openExample(wanted?: string): Promise<void> {
    const example =
      EXAMPLES.find(({ name }) => name === wanted) ??
      (await window.showQuickPick(EXAMPLES, { title: 'Open a copy of an example' }));
    if (!example) return;
    const copy = Uri.joinPath(this.copies, Date.now().toString(36), example.name);
    await workspace.fs.copy(Uri.joinPath(this.context.extensionUri, 'examples', example.name), copy);
    await this.context.globalState.update(NEW_COPY_KEY, copy.fsPath);
    await commands.executeCommand('vscode.openFolder', copy, { forceNewWindow: !!workspace.workspaceFolders?.length });
  }

  dispose(): void {
    this.subscription?.dispose();
  }

  private async greet(copy: Uri, file: Uri): Promise<void> {
    const { globalState, extension } = this.context;
    if (globalState.get(NEW_COPY_KEY) !== copy.fsPath) return;
    await globalState.update(NEW_COPY_KEY, undefined);
    await window.showTextDocument(file);
    await commands.executeCommand('workbench.action.openWalkthrough', `${extension.id}#${WALKTHROUGH}`, true);
  }
}

function followRepair(file: Uri): Disposable {
  let hasWarned = false;
  return languages.onDidChangeDiagnostics(() => {
    const isWarning = languages
      .getDiagnostics(file)
      .some(({ source, severity }) => source === 'rootward' && severity <= DiagnosticSeverity.Warning);
    hasWarned ||= isWarning;
    if (hasWarned && !isWarning) void commands.executeCommand('setContext', 'rootward.exampleRepaired', true);
  });
}
