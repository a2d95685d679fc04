import type { App } from '../fixes/app';
import { familiesOf } from '../flow/launch/app-mask';
import { requestsOf } from '../flow/mechanisms/all';
import { rootHops } from '../flow/mechanisms/preference/hops';
import { deciderOf, screensOf } from '../flow/outcome/screens';
import type { TypeDeclaration } from '../swift/syntax';
import { fileOf, focusOf } from '../swift/walk';
import { compareLocations, type Location } from '../text/location';
import type { Configuration } from './configuration';
import type { AppTrace, ScreenTrace } from './trace';

export function traceOf({ program }: App, configuration: Configuration): AppTrace {
  const heard = new Map<TypeDeclaration, Location[]>();
  const uses = requestsOf(program)
    .filter(({ node }) => !configuration.isExcluded(fileOf(node).path))
    .sort((a, b) => compareLocations(focusOf(a.node), focusOf(b.node)))
    .map(({ mechanism, label, node, property, outcome }) => {
      const [location, { heardBy, ...told }] = [focusOf(node), outcome()];
      for (const controller of new Set(heardBy)) heard.set(controller, [...(heard.get(controller) ?? []), location]);
      return { mechanism, label, location, property, ...told };
    });
  const controllers = [...heard].map(([type, requests]) => ({ name: type.name, location: focusOf(type), requests }));
  const screens = (): ScreenTrace[] =>
    screensOf(program)
      .filter(({ location }) => !configuration.isExcluded(location.file))
      .map(({ requests, ...screen }) => {
        const blocked = requests.filter(({ outcome }) => outcome().verdict === 'blocked').map(deciderOf);
        return { ...screen, isBroken: blocked.length > 0, blocked, families: familiesOf(program) };
      });
  return { target: program.target.name, root: rootHops(program), uses, controllers, screens };
}
