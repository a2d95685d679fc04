import { window } from 'vscode';
import { FixAllRequest } from '../../../server/src/lsp/protocol';
import { showingProgress } from '../progress';
import type { Server } from '../server';
import { withoutLinks } from '../wording';
import type { FixApplier } from './fix-applier';

/** Most fixes change what the app does, so they are always shown first. */
export async function fixAll(server: Server, applier: FixApplier): Promise<void> {
  const fix = await showingProgress('Planning the fixes', server.client.sendRequest(FixAllRequest));
  if (fix.kind === 'refused' || fix.changes.length > 0) return applier.review(fix);
  void window.showInformationMessage(withoutLinks(['Rootward has nothing to fix.', ...fix.notes].join(' ')));
}
