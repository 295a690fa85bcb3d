import type { Class, Signature } from "heddle";
import { methodName } from "../shared/method-name.js";

/** Which errors a policy acts on. By default, all. An error must pass each test that is given. */
export interface ErrorFilter {
  /** Only instances of these classes. */
  on?: readonly Class[];
  /** No instances of these classes. */
  except?: readonly Class[];
  when?: (error: unknown) => boolean;
}

/** No policy acts on this, or a fallback would hide the mistake for good. */
class OptionError extends TypeError {}

/** One annotation on one method, for messages about its options. */
export class Use {
  constructor(
    private readonly annotation: string,
    readonly signature: Signature,
  ) {}

  refuse(reason: string, cause?: ErrorOptions): never {
    const { annotation, signature } = this;
    throw new OptionError(`@${annotation} on ${methodName(signature)} (${signature.file}): ${reason}`, cause);
  }

  /** Takes the verdict of one of the checks. */
  demand(fault: string | undefined): void {
    if (fault) this.refuse(fault);
  }
}

export function selects({ on, except, when }: ErrorFilter, error: unknown): boolean {
  if (error instanceof OptionError) return false;
  const isInstance = (type: Class) => error instanceof type;
  return (on?.some(isInstance) ?? true) && !except?.some(isInstance) && (!when || when(error));
}
