import { annotation, Around, Aspect, type OptionsOf, type ProceedingJoinPoint } from "heddle";
import type { TransactionManager, TransactionOptions } from "./api.js";
import { transact } from "./propagation.js";

/** Runs a method, or each public method of a class, in a transaction. */
export const Transactional = annotation<TransactionOptions>({ check: "./check-options.js" });

@Aspect({ order: 1400 })
export class TransactionalAspect {
  constructor(private readonly manager: TransactionManager) {}

  @Around("@annotation(options) || (@within(options) && execution(public !static * *(..)) && !lifecycle())")
  async transactional(jp: ProceedingJoinPoint, options: OptionsOf<typeof Transactional>): Promise<unknown> {
    const { className, name } = jp.signature;
    return await transact(this.manager, className ? `${className}.${name}` : name, options ?? {}, () => jp.proceed());
  }
}
