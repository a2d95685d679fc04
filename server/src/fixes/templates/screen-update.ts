import { PROPERTY_FACTS, type ScreenProperty } from '../../flow/screen-property';
import { render } from '../template';
import template from './ScreenUpdate.swift';

const TASKS_FROM = 13;
const HOP = 'Task { @MainActor in';

/** Makes UIKit ask every window's root, and what that presents, again. Off the main actor it hops there first. */
export function broadcast(property: ScreenProperty, deploymentTarget: number, isOnMainActor: boolean): string {
  const isOrientations = property === 'orientations';
  const names = { [PROPERTY_FACTS.orientations.updateCall]: PROPERTY_FACTS[property].updateCall };
  return render(template, {
    part: isOnMainActor ? 'at-once' : 'broadcast',
    deploymentTarget,
    sections: { orientations: isOrientations },
    slots: { 'other-property': isOrientations ? '' : render(template, { part: 'controllers', names }) },
    names: { [HOP]: deploymentTarget < TASKS_FROM ? 'DispatchQueue.main.async {' : undefined },
  });
}
