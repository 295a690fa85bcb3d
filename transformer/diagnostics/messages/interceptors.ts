import { didYouMean, error, warning } from "./message.js";

export interface Broken {
  readonly subject: string;
  readonly rules: readonly { readonly name: string; readonly message: string }[];
}

const broken = ({ subject, rules }: Broken) =>
  rules.flatMap(({ name, message }) => [message, `The rule ${name} matches this ${subject}.`]);

/** 7704xx: interceptors, rules, and advice that works against itself. */
export const INTERCEPTORS = {
  declaredError: error<Broken>(770401, "Code that a `@DeclareError` rule matches.", broken),
  declaredWarning: warning<Broken>(770402, "Code that a `@DeclareWarning` rule matches.", broken),
  dynamicRule: error<{ marker: string; designator: string }>(
    770403,
    "A rule whose pointcut only the run can decide.",
    ({ marker, designator }) => [
      `@${marker} is decided at build time, so its pointcut cannot use ${designator}.`,
      "Use execution, call, get, set, within, withincode, @annotation and @within.",
    ],
  ),
  badInterceptor: error<{ reason: string; fix?: string }>(
    770404,
    "An interceptor that is declared or attached wrongly.",
    ({ reason, fix }) => [reason, fix],
  ),
  idleLifecycle: error<{ interceptor: string; reason: string; fix: string }>(
    770405,
    "An interceptor's lifecycle methods could never be called.",
    ({ interceptor, reason, fix }) => [
      `The lifecycle methods of the interceptor ${interceptor} would never run, because ${reason}.`,
      fix,
    ],
  ),
  neverProceeds: warning<{ advice: string }>(
    770406,
    "Around advice or an interceptor that never mentions `proceed`.",
    ({ advice }) => [
      `${advice} never calls proceed(), so what it wraps will not run.`,
      "If that is the intent, put // heddle-ignore on the line above.",
    ],
  ),
  unusedAnnotation: warning<{ name: string }>(
    770407,
    "An annotation that no interceptor or pointcut uses.",
    ({ name }) => [
      `@${name} does nothing: no interceptor has it as a binding, and no pointcut names it.`,
      `Add @Interceptor({ bindings: [${name}] }) to an interceptor, or match it with @annotation(${name}).`,
    ],
  ),
  callsItself: error<{ advice: string; target: string }>(
    770408,
    "Advice that always calls a method that it advises.",
    ({ advice, target }) => [
      `${advice} calls ${target}, which it advises, so it would call itself without end.`,
      "Leave that method out of the pointcut, or call proceed() if you mean the advised one.",
    ],
  ),
  mayCallItself: warning<{ advice: string; target: string }>(
    770409,
    "Advice that may call a method that it advises.",
    ({ advice, target }) => [
      `${advice} calls ${target}, which it advises, so it will run again inside itself.`,
      "If something ends that, put // heddle-ignore on the line above.",
    ],
  ),
  unreachableAccess: warning<{ member: string }>(
    770410,
    "A destructuring pattern in a place where its reads cannot be advised.",
    ({ member }) => [
      `This read of ${member} is not advised, because of where its pattern stands.`,
      "Destructure in a statement of its own: const { field } = object.",
    ],
  ),
  unknownTag: warning<{ name: string; suggestions: string[]; isMarker: boolean; standsFor?: string }>(
    770411,
    "A JSDoc tag that looks like an annotation, but is none.",
    ({ name, suggestions, isMarker, standsFor }) => {
      if (standsFor)
        return [`@${name} stands for @${standsFor}, which does nothing in a comment.`, "Write it as a decorator."];
      return isMarker
        ? [`@${name} does nothing in a comment.`, "Only annotations can be JSDoc tags. Write it as a decorator."]
        : [`There is no annotation named ${name}.`, didYouMean(suggestions)];
    },
  ),
  strayTag: warning<{ name: string }>(770412, "A JSDoc tag on a function that has no join point.", ({ name }) => [
    `@${name} does nothing here, because this function cannot be advised.`,
    "Make it a method of a class, or a function or const at the top of a file or namespace.",
  ]),
};
