import { firstOfEachRule, jsonLines, readyFixesOf, type Results } from './results';

const MOST_TRIED_PER_RULE = 10;

export function asJson({ findings, skipped, places }: Results): string[] {
  const tried = new Set(firstOfEachRule(findings, MOST_TRIED_PER_RULE));
  return jsonLines({
    version: 1,
    findings: findings.map((finding) => ({
      rule: finding.rule,
      severity: finding.severity,
      file: places.portable(finding.location.file),
      ...places.rangeOf(finding.location),
      message: finding.message,
      related: finding.related.map(({ location, message }) => ({ ...places.point(location), message })),
      fixes: readyFixesOf(finding, tried.has(finding) ? undefined : 'if-shared').map(
        ({ title, safety, isUntried }) => ({ title, safety, ...(isUntried && { isUntried }) }),
      ),
    })),
    skipped: skipped.map(({ file, reason, line }) => ({
      file: places.portable(file),
      reason: line === undefined || reason.includes(`line ${line}`) ? reason : `line ${line}: ${reason}`,
    })),
  });
}
