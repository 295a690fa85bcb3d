import { isDeepStrictEqual } from "node:util";
import type { Signature } from "heddle";
import { Use } from "./options.js";

interface Entry<Options, Policy> {
  readonly options: Options;
  readonly policy: Policy;
  /** A class that a function declares may have other options each time that the function runs. */
  readonly variants: WeakMap<object, Policy>;
}

/** One policy for each method, made at its first call. An aspect holds these, so containers never share them. */
export class PerMethod<Options extends object, Policy> {
  private readonly entries = new WeakMap<Signature, Entry<Options, Policy>>();

  constructor(
    private readonly annotation: string,
    private readonly make: (options: Options, use: Use) => Policy,
  ) {}

  of(signature: Signature, options: Options): Policy {
    const entry = this.entries.get(signature);
    // By value too: the empty options of a bare annotation are a new object at each call.
    if (entry && (entry.options === options || isDeepStrictEqual(entry.options, options))) return entry.policy;
    const policy = entry?.variants.get(options) ?? this.make(options, new Use(this.annotation, signature));
    if (entry) entry.variants.set(options, policy);
    else this.entries.set(signature, { options, policy, variants: new WeakMap() });
    return policy;
  }
}
