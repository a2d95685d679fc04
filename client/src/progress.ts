import { ProgressLocation, window } from 'vscode';

/** Planning takes seconds in a large project. */
export function showingProgress<Result>(step: string, work: Promise<Result>): Thenable<Result> {
  return window.withProgress({ location: ProgressLocation.Window, title: `Rootward: ${step}` }, () => work);
}
