/* eslint-disable @typescript-eslint/no-require-imports -- a run that recalls its findings starts quicker without these */
import type { Engine, EngineOptions } from '../engine/engine';
import type { Rule } from '../rules/rule';
import type { RuleDescription } from './formats/sarif';

export function newEngine(options?: EngineOptions): Engine {
  return new (require('../engine/engine') as typeof import('../engine/engine')).Engine(options);
}

export function allRules(): readonly Rule[] {
  return (require('../rules/all') as typeof import('../rules/all')).RULES;
}

export function describeRules(): RuleDescription[] {
  const { rulePage } = require('../rules/page') as typeof import('../rules/page');
  return allRules().map((rule) => ({
    id: rule.id,
    severity: rule.severity,
    summary: rule.summary,
    page: rulePage(rule),
  }));
}
