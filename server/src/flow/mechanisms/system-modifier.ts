import { resolve } from '../../program/bindings';
import { originsOf, type Origin } from '../../program/origins';
import { remembered, rememberedOnce, type Program } from '../../program/program';
import { ownerOf } from '../../program/types';
import type { DeviceFamily } from '../../project/orientation';
import type { Call, Node } from '../../swift/syntax';
import { calleeName, callOf, enclosingMember, fileOf, isReference, nameLocation, receiverOf } from '../../swift/walk';
import { onlyValue, valuesOn } from '../device-values';
import { labelOf } from '../label';
import { entryLinks } from '../launch/links';
import { doubtClause } from '../outcome/doubt-clause';
import { statusBarLinks } from '../outcome/limits';
import { broken, holds, inDoubt, outcomeAlong, type Link } from '../outcome/links';
import { PROPERTY_FACTS, SCREEN_PROPERTIES, type ScreenProperty } from '../screen-property';
import type { ScreenValue } from '../screen-values';
import { plainFinder } from '../screens/installation';
import { isBuilt, type Route } from '../screens/route';
import { askingsOf, bestAsking, type Stop } from '../screens/uikit/asking';
import { controllerFrom } from '../screens/uikit/controllers';
import { overrideOf } from '../screens/uikit/overrides';
import type { Mechanism } from './mechanism';
import { helpersIn } from './occasions';
import { isFedByPreference } from './override';
import { bySite, helperLinks } from './sites';

/** One of Apple's modifiers, or a wrapper of the app's around one, applied to a view. */
export interface ModifierRequest {
  readonly site: Node;
  readonly property: ScreenProperty;
  readonly origins: readonly [Applied, ...Applied[]];
}

type Applied = Origin & { readonly call: Call };

export const modifierRequests = rememberedOnce((program): readonly ModifierRequest[] =>
  SCREEN_PROPERTIES.flatMap((property) => {
    const helpers = { ...helpersIn(program), isHelper: (member: Node) => ownerOf(program, member)?.name === 'View' };
    const origins = PROPERTY_FACTS[property].appleModifiers
      .flatMap((name) => program.references(name))
      .flatMap((reference) => callOf(reference) ?? [])
      .filter((call) => isApples(program, call) && !isFedByPreference(program, call, property))
      .flatMap((call) => originsOf(program, call, undefined, helpers).map((origin) => ({ ...origin, call })));
    return bySite(origins)
      .filter(([site]) => !program.files.isDependency(fileOf(site).path))
      .map(([site, each]) => ({ site, property, origins: each }));
  }),
);

function isApples(program: Program, call: Call): boolean {
  const [name, label] = [calleeName(call), call.arguments[0]?.label];
  const fits =
    name === 'statusBar' ? label === 'hidden' : name === 'defersSystemGestures' ? label === 'on' : label === undefined;
  const own =
    isReference(call.callee) && program.mentions([name ?? '', 'function'])
      ? resolve(program, call.callee).declarations
      : [];
  const isOnView = receiverOf(call) !== undefined || ownerOf(program, call)?.name === 'View';
  return fits && isOnView && own.every((each) => each === enclosingMember(call));
}

export function valueOfModifier(
  program: Program,
  { origins, property }: ModifierRequest,
  family: DeviceFamily,
): ScreenValue | undefined {
  return onlyValue(
    origins.flatMap(
      ({
        call: {
          arguments: [first],
        },
        given,
      }) => (first ? (valuesOn(program, family, property, [first.value], given) ?? [undefined]) : [true]),
    ),
  );
}

/** Whether the controller that hosts the view is asked, in one of the view's places. */
export interface Hosted {
  readonly links: readonly Link[];
  readonly route: Route;
  readonly stop?: Stop | { readonly kind: 'swiftui-sheet'; readonly node: Node };
}

export const hostingsOf = remembered((program, { site, property }: ModifierRequest): readonly Hosted[] =>
  plainFinder(program)
    .routesFrom(site)
    .filter(isBuilt)
    .flatMap((route) => hostingsAlong(program, route, property).map((hosted) => ({ ...hosted, route }))),
);

function hostingsAlong(
  program: Program,
  { boundary, host, end, doubt: onTheWay }: Route,
  property: ScreenProperty,
): Omit<Hosted, 'route'>[] {
  // A library's container may present its content, as a popup does.
  if (onTheWay?.kind === 'unseen-container') {
    const link = holds('boundary', onTheWay.name, doubtClause(onTheWay), onTheWay.node);
    return [{ links: [inDoubt(link, 'may not be asked')] }];
  }
  if (boundary) {
    const { name, node } = boundary;
    const link = (message: string): Link => holds('boundary', name, message, node);
    if (name === 'fullScreenCover' || name === '@Route(.fullScreen)')
      return [{ links: [link("the cover's own controller answers UIKit with it")] }];
    if (name !== 'sheet' && name !== 'popover')
      return [{ links: [inDoubt(link(`${name} may not present it over the whole window`), 'may not be asked')] }];
    const stops = broken(
      link(`it is in a ${name}, and UIKit asks only a controller that fills the window`),
      `stops at ${name}`,
    );
    return [{ links: [stops], stop: { kind: 'swiftui-sheet', node } }];
  }
  if (host) {
    const source = host.node.kind === 'call' && calleeName(host.node) !== 'init' ? host.node : host.controller;
    const controller = source && controllerFrom(program, source);
    const own = controller && overrideOf(program, controller, property);
    const rival = own && !isFedByPreference(program, own.node, property) ? own : undefined;
    const link = (message: string): Link => ({
      ...holds('controller', controller?.name ?? 'UIHostingController', message),
      location: nameLocation(rival?.node ?? host.node),
    });
    if (rival)
      return [
        {
          links: [
            inDoubt(
              link(`${rival.owner.name} overrides ${rival.node.name}, and may answer in its place`),
              'may be overridden',
            ),
          ],
        },
      ];
    const askings = controller ? askingsOf(program, controller, property) : [];
    // SwiftUI bridges its own hosts, so a nested one may be heard.
    const nested = inDoubt(
      link('its controller is nested in SwiftUI, which may or may not pass the question on'),
      'may not be asked',
    );
    if (askings.length > 0)
      return askings.map(({ links, stop }) => (stop?.kind === 'embedded' ? { links: [nested] } : { links, stop }));
    return [{ links: [inDoubt(link('where its controller is shown cannot be told'), 'may not be asked')] }];
  }
  if (end.kind === 'scene')
    return [
      {
        links: [
          holds('controller', "SwiftUI's root controller", "SwiftUI's root controller answers UIKit with it"),
          ...entryLinks(program),
        ],
      },
    ];
  const doubt = end.kind === 'unknown' ? end.doubt : undefined;
  return [
    {
      links: [
        inDoubt(
          holds(
            'boundary',
            doubt?.name ?? 'unknown',
            doubt ? doubtClause(doubt) : 'its way up cannot be followed',
            doubt?.node,
          ),
          'may not be asked',
        ),
      ],
    },
  ];
}

export const systemModifier: Mechanism = {
  requestsIn: (program) =>
    modifierRequests(program).map((request) => ({
      mechanism: 'system-modifier',
      node: request.site,
      label: labelOf({ node: request.site }),
      property: request.property,
      outcome() {
        const unshown = inDoubt(
          holds('view', 'Not shown', 'where its view is shown cannot be told'),
          'may not be shown',
        );
        const above = bestAsking(hostingsOf(program, request))?.links ?? [unshown];
        const explanation = `The controller that hosts its view tells the system about ${PROPERTY_FACTS[request.property].noun}.`;
        return outcomeAlong(
          [...helperLinks(program, request.origins[0]), ...statusBarLinks(program, request.property), ...above],
          { headline: 'reaches UIKit', explanation },
        );
      },
      claim: () => ({
        holders: [request.site],
        level: 'controller',
        lingers: false,
        valueOn: (family) => valueOfModifier(program, request, family),
      }),
    })),
};
