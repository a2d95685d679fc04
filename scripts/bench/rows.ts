import type { Timing } from './timing';

export type Row = readonly string[];

export function describe({ seconds, peakMegabytes }: Timing): string {
  return `${seconds.toFixed(2)} s${peakMegabytes > 0 ? `, ${peakMegabytes.toFixed(0)} MB` : ''}`;
}

export function judged(label: string, value: number, unit: string, most: number | undefined): Row {
  const quantity = (number: number): string => `${Number(number.toPrecision(3))} ${unit}`;
  if (most === undefined) return [label, quantity(value)];
  return [label, quantity(value), `${value <= most ? 'met' : 'MISSED'} (at most ${quantity(most)})`];
}
