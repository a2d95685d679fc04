import { render } from '../template';
import { controllerCallNames, type ControllerReference } from './delegates';
import coverTemplate from './HostedCover.swift';

export const HOSTED_COVER = 'hostedFullScreenCover';

/** Declares `View.name(isPresented:onDismiss:content:)` and `(item:…)`, which present `controller` full screen. */
export function hostedCover(controller: ControllerReference, name: string = HOSTED_COVER): string {
  return render(coverTemplate, { part: 'cover', names: { [HOSTED_COVER]: name, ...controllerCallNames(controller) } });
}

/** The `hostedCover` of platforms other than iOS, which is SwiftUI's own. */
export function plainCover(name: string = HOSTED_COVER): string {
  return render(coverTemplate, { part: 'plain-cover', names: { [HOSTED_COVER]: name } });
}
