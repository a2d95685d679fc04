import type { App } from '../../../fixes/app';
import type { FixOutcome } from '../../../fixes/fix';
import { planFix } from '../../../fixes/plan';
import type { ScreenProperty } from '../../../flow/screen-property';
import { askingsOf, bestAsking, type Stop } from '../../../flow/screens/uikit/asking';
import type { Program } from '../../../program/program';
import { Refusal } from '../../../text/refusal';
import { forwardQuestion } from './forwarding';
import { needsFullScreen, takeOverWindow } from './presenting';

const DEEPEST_CONTAINERS = 4;

/** Opens each place where UIKit's question stops, from the controller up. */
export function letQuestionThrough(app: App, property: ScreenProperty, firsts: readonly [Stop, ...Stop[]]): FixOutcome {
  const stops = firsts.flatMap((stop) => stopsFrom(app.program, property, stop));
  return planFix(app, { title: titleOf(property, firsts[0]), safety: 'unsafe' }, (plan) => {
    const subclasses = new Map<string, string>();
    for (const each of stops) {
      if (each.kind === 'embedded')
        throw new Refusal(
          `${each.representable.name} embeds ${each.controller.name} in SwiftUI, where UIKit does not ask it.`,
        );
      if (each.kind === 'container') forwardQuestion(plan, property, each.container, subclasses);
      else takeOverWindow(plan, property, each);
    }
  });
}

function stopsFrom(program: Program, property: ScreenProperty, first: Stop): Stop[] {
  const stops = [first];
  for (const stop of stops) {
    const isOpen = stop.kind === 'container' && stops.length < DEEPEST_CONTAINERS;
    const next = isOpen ? bestAsking(askingsOf(program, stop.container, property))?.stop : undefined;
    if (next) stops.push(next);
  }
  return stops;
}

function titleOf(property: ScreenProperty, stop: Stop): string {
  const { name } = stop.controller;
  if (stop.kind === 'container') return `Have ${stop.container.name} ask the controller that it shows`;
  return needsFullScreen(property) ? `Present ${name} full screen` : `Let ${name} capture the status bar`;
}
