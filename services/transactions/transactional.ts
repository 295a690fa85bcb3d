import { annotation, Around, Aspect, type OptionsOf, type ProceedingJoinPoint } from "heddle";
import { MARKED } from "../shared/marked.js";
import { methodName } from "../shared/method-name.js";
import type { TransactionManager, TransactionOptions } from "./api.js";
import { transact } from "./propagation.js";

/** Runs a method, or each public method of a class, in a transaction. */
export const Transactional = annotation<TransactionOptions>({ check: "./check-options.js" });

@Aspect({ order: 1400 })
export class TransactionalAspect {
  constructor(private readonly manager: TransactionManager) {}

  @Around(MARKED)
  async transactional(jp: ProceedingJoinPoint, options: OptionsOf<typeof Transactional>): Promise<unknown> {
    return await transact(this.manager, methodName(jp.signature), options ?? {}, () => jp.proceed());
  }
}
