import { annotation, Around, Aspect, type OptionsOf, type ProceedingJoinPoint } from "heddle";
import type { Log } from "./log.js";

export const Retry = annotation<{ attempts: number }>();

@Aspect
export class Retrying {
  constructor(private readonly log: Log) {}

  @Around("@annotation(retry)")
  async again(jp: ProceedingJoinPoint, retry: OptionsOf<typeof Retry>) {
    for (let attempt = 1; ; attempt++) {
      try {
        return await jp.proceed();
      } catch (error) {
        if (attempt >= retry.attempts) throw error;
        this.log.write(`${jp.signature.name} failed on attempt ${attempt} of ${retry.attempts}: ${String(error)}`);
      }
    }
  }
}
