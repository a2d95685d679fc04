import { languages, LanguageStatusSeverity, Uri, window, workspace, type Command, type Disposable } from 'vscode';
import type { Status } from '../../server/src/lsp/protocol';
import type { Server } from './server';
import { count } from './wording';

interface Appearance {
  readonly detail: string;
  readonly busy?: boolean;
  readonly severity?: LanguageStatusSeverity;
  readonly command?: Command;
}

const SHOW_LOG: Command = { title: 'Show Log', command: 'rootward.showLog' };

/** Rootward's line under the braces in the status bar. */
export class StatusItem implements Disposable {
  private readonly item = languages.createLanguageStatusItem('rootward.status', [
    { language: 'swift' },
    { pattern: '**/*.{pbxproj,xcproj,xcconfig,plist}' },
  ]);
  private skipped: Status['skipped'] = [];

  constructor(private readonly server: Server) {
    this.item.name = this.item.text = 'Rootward';
    server.onStatus((status) => {
      this.skipped = typeof status === 'string' ? [] : status.skipped;
      const { detail, busy = false, severity, command = SHOW_LOG } = appearanceOf(status);
      Object.assign(this.item, { detail, busy, command, severity: severity ?? LanguageStatusSeverity.Information });
    });
  }

  async showSkipped(): Promise<void> {
    if (this.skipped.length === 0) return void window.showInformationMessage('Rootward has skipped no file.');
    const items = this.skipped.map(({ location, reason }) => ({
      label: workspace.asRelativePath(Uri.parse(location.uri)),
      detail: reason,
      location: this.server.toEditor(location),
    }));
    const picked = await window.showQuickPick(items, { title: 'Files that Rootward skipped', matchOnDetail: true });
    if (picked) await window.showTextDocument(picked.location.uri, { selection: picked.location.range });
  }

  dispose(): void {
    this.item.dispose();
  }
}

function appearanceOf(status: Status | 'starting' | 'stopped'): Appearance {
  const { Error, Warning } = LanguageStatusSeverity;
  if (status === 'starting') return { detail: 'Starting', busy: true };
  if (status === 'stopped') {
    return { detail: 'Stopped', severity: Error, command: { title: 'Restart', command: 'rootward.restart' } };
  }
  if (status.state === 'indexing') return { detail: 'Indexing', busy: true };
  if (status.failures.length > 0)
    return { detail: `Analysis failed in ${status.failures.join('; ')}`, severity: Error };
  if (status.skipped.length > 0) {
    const command = { title: 'Show Why', command: 'rootward.showSkipped' };
    return { detail: `Ready, ${count(status.skipped.length, 'file')} skipped`, severity: Warning, command };
  }
  if (status.folders > 0)
    return { detail: 'Ready', command: { title: 'Show Screens', command: 'rootward.showScreens' } };
  return workspace.workspaceFolders?.length
    ? { detail: 'Off in this workspace' }
    : { detail: 'Needs the app’s folder', command: { title: 'Open Folder', command: 'vscode.openFolder' } };
}
