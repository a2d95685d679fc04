/** Thrown by a step of a fix that cannot keep its promises. The message says why, and what to do by hand. */
export class Refusal extends Error {}

/** Runs a step that may be refused, and gives the reason if it is. */
export function refusalOf(step: () => void): string | undefined {
  try {
    step();
    return undefined;
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}
