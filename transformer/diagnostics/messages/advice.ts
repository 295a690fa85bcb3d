import { error, some, warning } from "./message.js";

/** 7703xx: advice against what it matches. */
export const ADVICE = {
  noMatch: warning<{ advice: string; hint?: string; part?: string }>(
    770301,
    "Advice that applies nowhere.",
    ({ advice, hint, part }) => [
      part
        ? `In the pointcut of ${advice}, ${part} matches nothing.`
        : `The advice ${advice} matches nothing, so it will never run.`,
      hint,
    ],
  ),
  asyncOnSync: error<{ advice: string; targets: string[]; isTheirs: boolean; hasPointcut: boolean }>(
    770302,
    "Asynchronous advice on code that returns no promise.",
    ({ advice, targets, isTheirs, hasPointcut }) => [
      `The advice ${advice} is async, but it applies to synchronous code: ${some(targets)}.`,
      isTheirs
        ? "Make it async, since the advice has to wait."
        : `Make the advice synchronous, or ${hasPointcut ? "narrow the pointcut with && execution(async * *(..))" : "attach it to async methods only"}.`,
    ],
  ),
  wrongResult: error<{ advice: string; says: string; targets: string[] }>(
    770303,
    "Around advice whose stated type does not fit what it advises.",
    ({ advice, says, targets }) => [
      `The advice ${advice} ${says}, which does not fit ${some(targets)}.`,
      "Narrow the pointcut by return type, or leave the type unknown.",
    ],
  ),
  lostResult: warning<{ advice: string; targets: string[] }>(
    770304,
    "Around advice that proceeds and drops the result.",
    ({ advice, targets }) => [
      `The advice ${advice} returns nothing, so callers of ${some(targets)} get undefined.`,
      "Return what proceed() gives.",
    ],
  ),
  bindingMismatch: error<{ advice: string; parameters: string; target: string }>(
    770305,
    "The types of bound parameters rule out every match.",
    ({ advice, parameters, target }) => [
      `The advice ${advice} can never run: ${parameters} does not fit ${target}, nor anything else that the pointcut selects.`,
      "Correct the parameter's type.",
    ],
  ),
  ambiguousBinding: error<{ name: string; target: string }>(
    770306,
    "Both sides of `||` match and bind a parameter differently.",
    ({ name, target }) => [
      `At ${target}, both sides of || match and give the parameter ${name} different values.`,
      "Make the two sides exclusive, or use two advice methods.",
    ],
  ),
  badJoinPoint: error<{ reason: string }>(
    770307,
    "A join point parameter that is not first, or of the wrong kind.",
    ({ reason }) => [reason],
  ),
  generatorAdvice: error<{ advice: string }>(770312, "Before or after advice that is a generator.", ({ advice }) => [
    `The advice ${advice} is a generator, and nothing would run its body.`,
    "Remove the *.",
  ]),
  missingOptions: error<{ annotation: string; advice: string }>(
    770308,
    "An annotation is written without the options that advice reads.",
    ({ annotation, advice }) => [
      `@${annotation} needs its options here, because ${advice} reads them.`,
      `Write @${annotation}({ ... }).`,
    ],
  ),
  untestable: error<{ type: string }>(
    770309,
    "A run-time type test needs a class that no import leads to.",
    ({ type }) => [
      `This advice must test for ${type} at run time, but the project imports no package that exports it.`,
      `Import ${type} from its package in the aspect's file.`,
    ],
  ),
  straddlesSuper: error<{ name: string }>(
    770311,
    "An advised constructor uses, before `super(...)`, a name that it declares after.",
    ({ name }) => [
      `Advice wraps what follows super(...) in this constructor, which would put ${name} out of reach here.`,
      `Declare ${name} before super(...).`,
    ],
  ),
  constructorMetadata: warning<{ name: string }>(
    770314,
    "A constructor that advice adds would change the class's decorator metadata.",
    ({ name }) => [
      `To advise it, ${name} gets a constructor, and emitDecoratorMetadata will give that one's parameters as [Object].`,
      `Write the constructor out, or leave ${name} out of the pointcut.`,
    ],
  ),
  wrongTarget: error<{ advice: string; type: string; targets: string[] }>(
    770313,
    "A join point's stated target type does not fit what is advised.",
    ({ advice, type, targets }) => [
      `The advice ${advice} says that its target is ${type}, which does not fit ${some(targets)}.`,
      `Narrow the pointcut with && target(${type}), or leave the type unknown.`,
    ],
  ),
  neverLoaded: warning<{ aspect: string; file: string }>(
    770310,
    "An import cycle keeps an aspect from being loaded for a file that it advises.",
    ({ aspect, file }) => [
      `The aspect ${aspect} imports ${file}, which it advises, and no other file loads it. Advised calls there will throw.`,
      `Import the aspect from the program's entry, or move what it needs out of ${file}.`,
    ],
  ),
};
