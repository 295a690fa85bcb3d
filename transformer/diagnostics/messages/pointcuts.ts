import { arrows, didYouMean, error } from "./message.js";

/** 7702xx: reading a pointcut. */
export const POINTCUTS = {
  malformedPointcut: error<{ message: string }>(
    770201,
    "A pointcut that does not parse, or is too long or too deep.",
    ({ message }) => [`Malformed pointcut. ${message}`],
  ),
  unknownName: error<{ name: string; what: string; suggestions: string[] }>(
    770202,
    "A name in a pointcut that nothing has.",
    ({ name, what, suggestions }) => [`There is no ${what} named ${name}.`, didYouMean(suggestions)],
  ),
  ambiguousName: error<{ name: string; candidates: string[] }>(
    770203,
    "A name in a pointcut that several declarations have.",
    ({ name, candidates }) => [
      `${name} could be any of these:`,
      ...candidates,
      "Write the folders before the name, or import the one you mean.",
    ],
  ),
  circularPointcut: error<{ path: string[] }>(770204, "Named pointcuts that refer to each other.", ({ path }) => [
    `The pointcut refers to itself: ${arrows(path)}.`,
  ]),
  hugePointcut: error<{ parts: number; depth: number }>(
    770205,
    "Named pointcuts that expand beyond the limits.",
    ({ parts, depth }) => [
      `With its named pointcuts written out, this pointcut has more than ${parts} parts or ${depth} levels.`,
      "Use fewer, wider patterns.",
    ],
  ),
  badOperand: error<{ reason: string }>(
    770206,
    "A designator or named pointcut is given something that it cannot take.",
    ({ reason }) => [reason],
  ),
  badBinding: error<{ name: string; reason: string }>(
    770207,
    "A parameter is bound twice, under `!`, or on one side of `||` only.",
    ({ name, reason }) => [`The parameter ${name} ${reason}.`],
  ),
  unboundParameter: error<{ name: string; owner: string; hint: string }>(
    770208,
    "A parameter that nothing gives a value.",
    ({ name, owner, hint }) => [`Nothing gives the parameter ${name} of ${owner} a value.`, hint],
  ),
  hiddenPointcut: error<{ name: string; visibility: string }>(
    770209,
    "Another class's private or protected pointcut is used.",
    ({ name, visibility }) => [`The pointcut ${name} is ${visibility}.`, "Make it public."],
  ),
};
