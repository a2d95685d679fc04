import { RULES } from '../rules/all';
import { rulePage } from '../rules/page';
import { Refusal } from '../text/refusal';
import { notOneOf } from '../workspace/wrong-name';
import type { Invocation } from './arguments';
import { DONE, type Status } from './status';
import { inColumns, print } from './terminal';

export function run({ operands: [operand] }: Invocation): Status {
  if (operand === undefined) {
    print(inColumns(RULES.map(({ id, severity, summary }) => [id, severity, summary])));
    return DONE;
  }
  const rule = RULES.find(({ id }) => id === operand);
  if (!rule) {
    const ids = RULES.map(({ id }) => id);
    throw new Refusal(`${notOneOf('rule', operand, ids)}\n"rootward rules" lists them.`);
  }
  print([rulePage(rule).trimEnd()]);
  return DONE;
}
