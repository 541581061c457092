/** A command that the station's state forbids. The message tells the operator why, and what to do instead. */
export class Refusal extends Error {}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
