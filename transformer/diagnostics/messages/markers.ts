import { didYouMean, error, warning } from "./message.js";

/** 7700xx: options, and where markers stand. */
export const MARKERS = {
  needsTransformProgram: error<object>(770000, "The plugin entry in tsconfig lacks `transformProgram`.", () => [
    `Heddle's entry under "plugins" in tsconfig.json needs "transformProgram": true.`,
    `Write it as { "name": "heddle/editor", "transform": "heddle/transformer", "transformProgram": true }.`,
    "Without it, Heddle cannot keep incremental and watch builds up to date.",
  ]),
  unknownOption: error<{ name: string; where: string; suggestions: string[]; known: readonly string[] }>(
    770001,
    "An option that does not exist.",
    ({ name, where, suggestions, known }) => [
      `${where} has no option "${name}".`,
      didYouMean(suggestions.map((one) => `"${one}"`)) || `Its options are: ${known.join(", ")}.`,
    ],
  ),
  badOption: error<{ name: string; where: string; expected: string }>(
    770002,
    "An option with a value of the wrong kind.",
    ({ name, where, expected }) => [`The option "${name}" of ${where} must be ${expected}.`],
  ),
  optionIgnored: warning<{ name: string }>(
    770008,
    "`heddle build` is given one of tsc's options for measuring the compiler.",
    ({ name }) => [`The heddle command ignores the option "${name}".`, "To measure the compiler, run tsc or tspc."],
  ),
  pluginNotRun: error<{ names: readonly string[] }>(
    770009,
    "`heddle build` meets another ts-patch plugin. Only a warning when nothing is emitted.",
    ({ names }) => [
      `The heddle command does not run other ts-patch plugins, and tsconfig lists ${names.join(", ")}.`,
      `Build with tspc, which runs them all, or remove them from "plugins".`,
    ],
  ),
  missingLibrary: error<{ specifier: string; user?: string; isInstalled: boolean }>(
    770003,
    "A library that is listed, or that another needs, is absent or has no manifest.",
    ({ specifier, user, isInstalled }) => [
      `${user ? `The library ${user} needs "${specifier}", which` : `"${specifier}" in the option "libraries"`} ${isInstalled ? "has no Heddle manifest" : "cannot be found"}.`,
      isInstalled
        ? 'Build it with Heddle and "declaration": true, and publish heddle.manifest.json with its declarations.'
        : "Add it to this project's dependencies.",
    ],
  ),
  manifestVersion: error<{ name: string; found: string; known: number }>(
    770004,
    "A library's manifest has a version that this Heddle does not know.",
    ({ name, found, known }) => [
      `The manifest of the library ${name} has format version ${found}, and this Heddle reads version ${known}.`,
      "Upgrade heddle, or use an older release of the library.",
    ],
  ),
  damagedManifest: error<{ name: string; reason: string }>(
    770005,
    "A library's manifest cannot be read.",
    ({ name, reason }) => [
      `The heddle.manifest.json of the library ${name} is damaged: ${reason}.`,
      "Install or build the library again.",
    ],
  ),
  unknownInOption: error<{ option: string; name: string; what: string; rivals: string[]; suggestions: string[] }>(
    770006,
    "A name in the plugin's options that matches nothing, or several things.",
    ({ option, name, what, rivals, suggestions }) =>
      rivals.length > 0
        ? [`"${name}" in the plugin option "${option}" could be any of these:`, ...rivals]
        : [
            `"${name}" in the plugin option "${option}" names no ${what}.`,
            didYouMean(suggestions.map((one) => `"${one}"`)),
          ],
  ),
  idlePointcut: error<{ pointcut: string }>(
    770007,
    "A pointcut in the plugin's options that matches nothing.",
    ({ pointcut }) => [`The pointcut "${pointcut}" of the plugin option "interceptors" matches nothing.`],
  ),
  misplaced: error<{ marker: string; on: string; belongs: string }>(
    770010,
    "A marker in a place where it would do nothing.",
    ({ marker, on, belongs }) => [`@${marker} would do nothing on ${on}.`, `It belongs on ${belongs}.`],
  ),
  needsCompanion: error<{ marker: string; on: string; reason: string; fix: string }>(
    770011,
    "A marker that only works together with another, which is missing.",
    ({ marker, on, reason, fix }) => [`@${marker} on ${on} would do nothing, because ${reason}.`, fix],
  ),
  conflicting: error<{ first: string; second: string; on: string }>(
    770012,
    "Two markers that exclude each other.",
    ({ first, second, on }) => [
      first === second ? `${on} has @${first} twice.` : `${on} cannot have both @${first} and @${second}.`,
      "Remove one.",
    ],
  ),
  markerAsValue: error<{ name: string }>(
    770013,
    "A marker, an annotation or `createContainer` is used as an ordinary value.",
    ({ name }) => [
      `${name} is read by the build, so it cannot be used as a value.`,
      name === "createContainer"
        ? "Call it directly."
        : name === "annotation" || name === "qualifier"
          ? `Give its result a variable of its own: const Name = ${name}().`
          : `Write it as a decorator: @${name}.`,
    ],
  ),
  notConstant: error<{ what: string }>(
    770014,
    "A value that the build must read is known only at run time.",
    ({ what }) => [`${what} must be known at build time.`, "Write a literal here, or a const that holds one."],
  ),
  unreachableClass: error<{ name: string; reason: string }>(
    770015,
    "Generated code has no way to name a class.",
    ({ name, reason }) => [
      `Generated code cannot reach ${name}: ${reason}.`,
      "Declare it with a name at the top level of a module.",
    ],
  ),
  badAnnotationOptions: error<{ name: string; on: string; reason: string }>(
    770016,
    "An annotation's own check refuses its options, such as an impossible `@Schedule`.",
    ({ name, on, reason }) => [`@${name} on ${on}: ${reason}`],
  ),
  failedCheck: error<{ name: string; module: string; reason: string }>(
    770017,
    "The module that checks an annotation's options cannot be loaded, or throws.",
    ({ name, module, reason }) => [
      `The check of @${name} (${module}) failed: ${reason}`,
      "It must be JavaScript that exists before the build and exports that function.",
    ],
  ),
};
