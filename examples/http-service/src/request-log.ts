import { AfterReturning, Aspect, PreDestroy, RequestScoped, type JoinPoint, type Provider } from "heddle";
import type { Caller } from "./caller.js";

/** Collects what one request did, and prints it as one line when the request ends. */
@RequestScoped
export class RequestLog {
  readonly steps: string[] = [];

  constructor(private readonly caller: Caller) {}

  @PreDestroy
  flush(): void {
    console.log(JSON.stringify({ user: this.caller.user, steps: this.steps }));
  }
}

@Aspect
export class Auditing {
  // An aspect outlives every request, so it asks for the current one's log each time.
  constructor(private readonly log: Provider<RequestLog>) {}

  @AfterReturning("execution(* NoteStore.*(..)) || within(Notes)")
  record(jp: JoinPoint): void {
    this.log.get().steps.push(`${jp.signature.name} ${jp.args.join(" ")}`);
  }
}
