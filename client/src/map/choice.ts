import { element } from '../page/elements';

/** A row of radio buttons, which stay in place when their labels change, and so keep the focus. */
export class Choice<Value extends string> {
  readonly row = element('div', 'choice');
  private readonly options = new Map<Value, { label: HTMLElement; input: HTMLInputElement; count: HTMLElement }>();

  constructor(title: string, names: Record<Value, string>, choose: (value: Value) => void) {
    this.row.role = 'radiogroup';
    this.row.ariaLabel = title;
    for (const [value, name] of Object.entries(names) as [Value, string][]) {
      const input = Object.assign(element('input', ''), { type: 'radio', name: title, onchange: () => choose(value) });
      const count = element('span', 'count');
      const label = element('label', value, input, name, count);
      this.options.set(value, { label, input, count });
      this.row.append(label);
    }
  }

  /** An option that counts nothing is hidden. */
  show(chosen: Value, countOf?: (value: Value) => number): void {
    for (const [value, { label, input, count }] of this.options) {
      const amount = countOf?.(value);
      input.checked = value === chosen;
      count.textContent = amount === undefined ? '' : String(amount);
      label.hidden = amount === 0 && value !== chosen;
    }
  }
}
