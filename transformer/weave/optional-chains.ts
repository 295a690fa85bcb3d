/**
 * An advised link takes its object as an argument, and so cannot tell `undefined` from a chain that was cut short.
 * Each `?.` on its left therefore leaves a note, which the last advised link of the chain takes away.
 */
import type { Access, Invocation, Link } from "../model/usages.js";
import type { Span } from "./edits.js";

const keyOf = ({ start, end }: Span) => `${start} ${end}`;

export class OptionalChains {
  /** The advised ones, and the optional calls of methods that must be rewritten to leave a note. */
  readonly accesses: readonly Access[];
  readonly notedValues: readonly Span[];
  private readonly notedCalls = new Map<string, Invocation>();
  /** For each chain, by its first `?.`, where the object of the last link that reads the note ends. */
  private readonly ends = new Map<string, number>();

  constructor(advised: readonly Access[]) {
    const values = new Map<string, Span>();
    for (const access of advised) {
      const link = "link" in access ? access.link : undefined;
      if (!link?.chain || link.chain === "unknown") continue;
      this.ends.set(chainKey(link), Math.max(link.object.end, this.ends.get(chainKey(link)) ?? 0));
      for (const base of link.chain) {
        if ("form" in base) this.notedCalls.set(keyOf(base.span), base);
        else values.set(keyOf(base), base);
      }
    }
    const calls = new Set(advised.flatMap((access) => (access.form === "call" ? keyOf(access.span) : [])));
    this.accesses = [...advised, ...[...this.notedCalls].flatMap(([key, call]) => (calls.has(key) ? [] : call))];
    this.notedValues = [...values.values()];
  }

  isNoted(call: Invocation): boolean {
    return this.notedCalls.has(keyOf(call.span));
  }

  /** Whether a link further right reads the note too. */
  isContinued(link: Link): boolean {
    return link.object.end < (this.ends.get(chainKey(link)) ?? 0);
  }
}

function chainKey({ chain }: Link): string {
  const first = chain === "unknown" ? undefined : chain?.at(-1);
  return first ? keyOf("form" in first ? first.callee : first) : "";
}
