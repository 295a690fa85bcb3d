import { annotation, Around, Aspect, Before, type JoinPoint, type OptionsOf, type ProceedingJoinPoint } from "heddle";
import { MARKED } from "../shared/marked.js";
import * as checks from "./checks.js";
import { selects, Use, type ErrorFilter } from "./options.js";
import { PerMethod } from "./per-method.js";

type Handler = (error: unknown, args: readonly unknown[]) => unknown;

export type FallbackOptions = ErrorFilter &
  (
    | {
        /** Another method of the same object. It gets the same arguments. */
        method: string;
        handler?: undefined;
      }
    | {
        /** Gives the result, from the error and the call's arguments. */
        handler: Handler;
        method?: undefined;
      }
  );

/** Gives another result when a method fails. */
export const Fallback = annotation<FallbackOptions>({ check: "./checks.js#fallback" });

function checked(options: FallbackOptions, use: Use): Use {
  use.demand(checks.fallback(options));
  return use;
}

function handlerFor({ method, handler }: FallbackOptions, target: unknown, use: Use): Handler {
  if (method === undefined) return handler;
  const found = (target as Record<string, unknown> | undefined)?.[method];
  if (typeof found !== "function") use.refuse(`the object has no method ${method}.`);
  return (_error, args) => found.apply(target, args);
}

@Aspect({ order: 1200 })
export class FallingBack {
  private readonly uses = new PerMethod("Fallback", checked);

  @Before("@annotation(options)")
  refuseItself(jp: JoinPoint, options: OptionsOf<typeof Fallback>): void {
    if (options.method === jp.signature.name) new Use("Fallback", jp.signature).refuse("it names the method itself.");
  }

  @Around(MARKED)
  recover(jp: ProceedingJoinPoint, options: OptionsOf<typeof Fallback>): unknown {
    const { signature, args } = jp;
    // An annotation on the class also covers the fallback, which must not fall back on itself for ever.
    if (options?.method === signature.name) return jp.proceed();
    let use: Use, handler: Handler;
    try {
      // Before the call: a misspelt name must not wait for an outage to show.
      use = this.uses.of(signature, options);
      handler = handlerFor(options, jp.target, use);
    } catch (mistake) {
      if (signature.isAsync) return Promise.reject(mistake);
      throw mistake;
    }
    const recover = (error: unknown) => {
      if (!selects(options, error)) throw error;
      return handler(error, args);
    };
    try {
      const result = jp.proceed();
      return signature.isAsync || result instanceof Promise ? Promise.resolve(result).catch(recover) : result;
    } catch (error) {
      if (signature.isAsync) return Promise.reject(error).catch(recover);
      const result = recover(error);
      if (!(result instanceof Promise)) return result;
      return use.refuse("the method is synchronous, but its fallback gave a promise.", { cause: error });
    }
  }
}
