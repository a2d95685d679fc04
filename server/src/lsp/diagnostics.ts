import { DiagnosticSeverity, type Diagnostic, type Location } from 'vscode-languageserver';
import type { Finding, RelatedLocation, Severity } from '../rules/finding';
import type { SkippedFile } from '../text/file-tree';
import { kept } from '../text/memo';
import type { ClientSupport } from './client-support';
import type { Folder } from './folder';
import type { OwnedFile } from './folders';
import type { Locator } from './locator';

/** The URI of a rule's page, if there is one. */
export type RulePages = (rule: string) => string | undefined;

export interface DiagnosticStyle extends Pick<ClientSupport, 'relatedInformation' | 'editorCommands'> {
  readonly pages: RulePages;
}

/** VS Code lists them in a small hover, above the verdict and the link to the fixes. */
const MOST_RELATED_IN_HOVER = 3;
const SOURCE = 'rootward';
const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

/** Findings, mistakes in the configuration and skipped files, by URI. */
export function diagnosticsOf(folder: Folder, style: DiagnosticStyle): Map<string, Diagnostic[]> {
  const { locator, workspace } = folder;
  const byUri = new Map<string, Diagnostic[]>();
  const add = (file: string, diagnostic: Diagnostic): void => {
    kept(byUri, locator.uriOf(file), () => []).push(diagnostic);
  };
  const report = folder.report();
  for (const finding of report?.findings ?? []) add(finding.location.file, diagnosticOf(finding, locator, style));
  for (const { location, message } of workspace.configuration().problems) {
    add(location.file, { source: SOURCE, severity: SEVERITIES.error, range: locator.rangeOf(location), message });
  }
  for (const skipped of report?.skipped ?? []) {
    if (workspace.isDependency(skipped.file)) continue;
    const message = `Rootward skipped this file, and withholds what depends on it: ${skipped.reason}`;
    add(skipped.file, {
      source: SOURCE,
      severity: SEVERITIES.info,
      range: whereSkipped(skipped, locator).range,
      message,
    });
  }
  return byUri;
}

export function diagnosticOf(finding: Finding, locator: Locator, style: DiagnosticStyle): Diagnostic {
  const href = style.pages(finding.rule);
  const related = style.editorCommands ? shortened(finding.related) : finding.related;
  return {
    source: SOURCE,
    code: finding.rule,
    codeDescription: href === undefined ? undefined : { href },
    severity: SEVERITIES[finding.severity],
    range: locator.rangeOf(finding.location),
    message: finding.message,
    relatedInformation: style.relatedInformation
      ? related.map(({ location, message }) => ({ location: locator.locationOf(location), message }))
      : undefined,
  };
}

/** For a Swift file that is open outside every folder. Undefined if it is checked. */
export function whyUnchecked(owner: OwnedFile | undefined): Diagnostic | undefined {
  if (owner?.folder.workspace.paths().includes(owner.file)) return undefined;
  const reason = owner
    ? "it is ignored by git, or part of a build's output."
    : 'a verdict needs the whole app, and no project, package or repository lies in a folder above it. Open the folder that holds the app.';
  const range = { start: { line: 0, character: 0 }, end: { line: 0, character: 1 } };
  return { source: SOURCE, severity: SEVERITIES.info, range, message: `Rootward does not check this file: ${reason}` };
}

function shortened(related: readonly RelatedLocation[]): RelatedLocation[] {
  const rest = related.length - MOST_RELATED_IN_HOVER;
  return related
    .slice(0, MOST_RELATED_IN_HOVER)
    .map((it, index) =>
      rest > 0 && index === MOST_RELATED_IN_HOVER - 1 ? { ...it, message: `${it.message} (and ${rest} more)` } : it,
    );
}

export function whereSkipped({ file, line = 1 }: SkippedFile, locator: Locator): Location {
  return { uri: locator.uriOf(file), range: locator.rangeOfLine(file, line) };
}
