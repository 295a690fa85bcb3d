import { Aspect, DeclareError } from "heddle";

@Aspect
export class TimerRules {
  @DeclareError(
    "(@annotation(Schedule) || @annotation(Timeout)) && !execution(* *()) && !execution(* *(Timer))",
    "A timer's callback takes no parameter, or one Timer.",
  )
  parameters(): void {}
}
