import type { Node } from '../../swift/syntax';
import { prepend, routeEnding, signatureOf, type End, type Route, type RouteHop } from './route';

/** A view until something hosts it, and that controller from there on. */
export type Cargo = 'view' | 'controller';

/** An expression whose value holds the cargo, or a declaration whose value, result or instances do. */
export interface Place {
  readonly node: Node;
  readonly cargo: Cargo;
}

export type Step = { readonly hops: readonly RouteHop[] } & ({ readonly to: Place } | { readonly end: End });

interface Vertex {
  readonly routes: Map<string, Route>;
  readonly feeders: { readonly vertex: Vertex; readonly hops: readonly RouteHop[] }[];
}

/** Finds the routes from a place, in time linear in the places above it, without recursion, and through cycles. */
export class RouteTable {
  private readonly vertices = { view: new Map<Node, Vertex>(), controller: new Map<Node, Vertex>() };

  constructor(private readonly stepsFrom: (place: Place) => readonly Step[]) {}

  routesFrom(start: Place): Route[] {
    const found: [Place, Vertex][] = [];
    const news: [Vertex, Route][] = [];
    const vertexAt = (place: Place): Vertex => {
      let vertex = this.vertices[place.cargo].get(place.node);
      if (!vertex) {
        this.vertices[place.cargo].set(place.node, (vertex = { routes: new Map(), feeders: [] }));
        found.push([place, vertex]);
      }
      return vertex;
    };
    const offer = (vertex: Vertex, hops: readonly RouteHop[], rest: Route): void => {
      const route = hops.reduceRight((tail, hop) => prepend(hop, tail), rest);
      const signature = signatureOf(route);
      if (vertex.routes.has(signature)) return;
      vertex.routes.set(signature, route);
      news.push([vertex, route]);
    };

    const { routes } = vertexAt(start);
    for (const [place, vertex] of found) {
      for (const step of this.stepsFrom(place)) {
        if ('end' in step) {
          offer(vertex, step.hops, routeEnding(step.end));
          continue;
        }
        const above = vertexAt(step.to);
        above.feeders.push({ vertex, hops: step.hops });
        for (const route of [...above.routes.values()]) offer(vertex, step.hops, route);
      }
    }
    for (const [vertex, route] of news) for (const feeder of vertex.feeders) offer(feeder.vertex, feeder.hops, route);
    return routes.size > 0 ? [...routes.values()] : [routeEnding({ kind: 'unused' })];
  }
}
