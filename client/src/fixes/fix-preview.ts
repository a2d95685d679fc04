import { commands, Uri, window, workspace, type Disposable, type Tab } from 'vscode';
import type { EditorFix } from '../../../server/src/lsp/protocol';
import { count, withoutLinks } from '../wording';
import { nameOf } from './file-writer';

interface Difference {
  readonly uri: Uri | string;
  /** Undefined for a new file. */
  readonly before?: string;
  readonly after: string;
}

const SCHEME = 'rootward-preview';
const DIFFS_TO_KEEP = 10;

/** Shows a fix's diff without touching a file. */
export class FixPreview implements Disposable {
  /** The texts of each diff, by the fragment of their URIs. */
  private readonly diffs = new Map<string, Map<string, string>>();
  private shown = 0;
  private pending: { readonly decide: (isAccepted: boolean) => void; readonly closed: Promise<unknown> } | undefined;
  private readonly provider = workspace.registerTextDocumentContentProvider(SCHEME, {
    provideTextDocumentContent: (uri) => this.diffs.get(uri.fragment)?.get(uri.toString()) ?? '',
  });

  /** Settles when the user has applied or discarded the fix, or closed its diff. */
  async isAccepted(fix: EditorFix, reason?: string): Promise<boolean> {
    this.decide(false);
    await this.pending?.closed;
    let decide: (isAccepted: boolean) => void = () => undefined;
    const decision = new Promise<boolean>((resolve) => (decide = resolve));
    const closed = this.showUntil(decision, decide, reason ? { ...fix, notes: [reason, ...fix.notes] } : fix);
    this.pending = { decide, closed: closed.catch(() => undefined) };
    return closed;
  }

  /** The buttons and the key of the diff that is waiting. */
  decide(isAccepted: boolean): void {
    this.pending?.decide(isAccepted);
  }

  showApplied(title: string, changes: readonly Difference[]): Promise<void> {
    return this.show(`Changes: ${title}`, changes);
  }

  dispose(): void {
    this.provider.dispose();
  }

  private async showUntil(
    decision: Promise<boolean>,
    decide: (isAccepted: boolean) => void,
    fix: EditorFix,
  ): Promise<boolean> {
    const title = `Preview: ${fix.title}`;
    const isOurs = (tab: Tab | undefined): boolean => !!tab?.label.startsWith(title);
    const ourTabs = (): Tab[] => window.tabGroups.all.flatMap((group) => group.tabs).filter(isOurs);
    const setActive = (isActive: boolean): Thenable<unknown> =>
      commands.executeCommand('setContext', 'rootward.previewIsActive', isActive);
    const follow = (): void => void setActive(isOurs(window.tabGroups.activeTabGroup.activeTab));
    const subscriptions = [
      window.tabGroups.onDidChangeTabGroups(follow),
      window.tabGroups.onDidChangeTabs(({ closed }) => {
        follow();
        if (closed.some(isOurs) && ourTabs().length === 0) decide(false);
      }),
    ];
    let restoreLayout: (() => Thenable<unknown>) | undefined;
    let isAsking = false;
    try {
      await this.show(title, fix.changes);
      restoreLayout = await widenActiveGroup();
      isAsking = true;
      const question = [`Apply “${fix.title}” to ${count(fix.changes.length, 'file')}?`, ...fix.notes].join(' ');
      // A notification that is dismissed decides nothing: the diff has the same two buttons.
      void window.showInformationMessage(withoutLinks(question), 'Apply', 'Discard').then((choice) => {
        isAsking = false;
        if (choice) decide(choice === 'Apply');
      });
      return await decision;
    } finally {
      for (const subscription of subscriptions) subscription.dispose();
      if (isAsking) await commands.executeCommand('notifications.hideToasts');
      await restoreLayout?.();
      await Promise.all([setActive(false), window.tabGroups.close(ourTabs())]);
    }
  }

  private async show(title: string, changes: readonly Difference[]): Promise<void> {
    const texts = new Map<string, string>();
    const fragment = String(++this.shown);
    this.diffs.set(fragment, texts).delete(String(this.shown - DIFFS_TO_KEEP));
    const rows = inReadingOrder(changes).map(({ uri, before, after }) => {
      const file = typeof uri === 'string' ? Uri.parse(uri) : uri;
      const side = (query: string, text: string): Uri => {
        const preview = file.with({ scheme: SCHEME, query, fragment });
        texts.set(preview.toString(), text);
        return preview;
      };
      return [file, before === undefined ? undefined : side('before', before), side('after', after)] as const;
    });
    // The editor for several diffs came with VS Code 1.86.
    if ((await commands.getCommands(true)).includes('vscode.changes')) {
      return commands.executeCommand('vscode.changes', title, rows);
    }
    for (const [file, before, after] of rows) {
      const label = `${title} (${nameOf(file)})`;
      await commands.executeCommand('vscode.diff', before ?? after.with({ query: 'absent' }), after, label, {
        preview: false,
      });
    }
  }
}

/** The user's own code first, then new code, and project files last. */
export function inReadingOrder<Change extends Difference>(changes: readonly Change[]): Change[] {
  const rank = ({ uri, before }: Change): number =>
    (uri.toString().endsWith('.swift') ? 0 : 2) + (before === undefined ? 1 : 0);
  return [...changes].sort((a, b) => rank(a) - rank(b));
}

/** Beside another editor, such as the walkthrough, a diff is too narrow to read. Gives the way back. */
async function widenActiveGroup(): Promise<(() => Thenable<unknown>) | undefined> {
  const groups = window.tabGroups.all.length;
  if (groups === 1) return undefined;
  const layout = await commands.executeCommand('vscode.getEditorLayout');
  await commands.executeCommand('workbench.action.minimizeOtherEditors');
  return async () =>
    window.tabGroups.all.length === groups && commands.executeCommand('vscode.setEditorLayout', layout);
}
