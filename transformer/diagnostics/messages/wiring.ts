import { arrows, error, some } from "./message.js";

const neededBy = (path: readonly string[]) => path.length > 2 && `Needed by: ${arrows(path)}`;

/** 7701xx: beans and containers. */
export const WIRING = {
  missingBean: error<{ asker: string; wanted: string; path: string[]; hints: string[] }>(
    770101,
    "No bean fits an injection point or a `get`.",
    ({ asker, wanted, path, hints }) => [
      `${asker} needs ${wanted}, but no bean provides one.`,
      neededBy(path),
      ...hints,
    ],
  ),
  ambiguousBean: error<{ asker: string; wanted: string; path: string[]; candidates: string[]; tie?: string }>(
    770102,
    "Several beans fit, and none is preferred.",
    ({ asker, wanted, path, candidates, tie }) => [
      `${asker} needs ${wanted}, and ${candidates.length} beans fit: ${some(candidates, 8)}.`,
      neededBy(path),
      tie
        ? `They are all ${tie}. Keep that on one of them, or ask for one by name.`
        : 'Mark one @Primary, ask for one with Named<T, "name"> or a qualifier, or ask for all with T[].',
    ],
  ),
  cycle: error<{ path: string[]; type?: string }>(770103, "Beans that need each other.", ({ path, type }) => [
    `These beans need each other, so none can be made first: ${arrows(path)}.`,
    type ? `Ask for Provider<${type}> here, and call get() once the bean is made.` : "Remove one @DependsOn.",
  ]),
  captive: error<{ path: string[]; type: string }>(
    770104,
    "A singleton holds a bean that lasts one request.",
    ({ path, type }) => [
      `${path[0]} is a singleton, but holds ${path.at(-1)}, which lasts one request: ${arrows(path)}.`,
      `Ask for Provider<${type}> here, and call get() during the request.`,
    ],
  ),
  syncAccess: error<{ how: string; path: string[]; fix: string }>(
    770105,
    "A bean with asynchronous set-up is asked for synchronously.",
    ({ how, path, fix }) => [
      `${how} cannot wait for ${path.at(-1)}, which is set up asynchronously.`,
      path.length > 1 && `Needed by: ${arrows(path)}`,
      fix,
    ],
  ),
  duplicateName: error<{ name: string; bean: string; other: string }>(
    770106,
    "Two beans of one container have the same name.",
    ({ name, bean, other }) => [`${bean} is named "${name}", and so is ${other}.`, "Give one of them another name."],
  ),
  notInjectable: error<{ what: string; type: string; fix: string }>(
    770107,
    "A dependency or product whose type cannot identify a bean, such as `any` or a plain `string`.",
    ({ what, type, fix }) => [`${what} has the type ${type}, which identifies no bean.`, fix],
  ),
  manualNew: error<{ name: string; fields: string[] }>(
    770108,
    "`new` on a class with injected members, outside a test file.",
    ({ name, fields }) => [
      `new ${name}() would leave what is injected empty: ${some(fields)}.`,
      `Inject ${name} or get it from the container, or make those constructor parameters.`,
    ],
  ),
  badBean: error<{ reason: string; fix?: string }>(
    770109,
    "A bean, producer, disposer, observer or lifecycle method that is declared wrongly.",
    ({ reason, fix }) => [reason, fix],
  ),
  badSelection: error<{ reason: string; fix?: string }>(
    770110,
    "An entry of `beans`, `include`, `exclude`, `alternatives` or `overrides` that has no effect.",
    ({ reason, fix }) => [reason, fix],
  ),
  badCallback: error<{ reason: string; fix: string }>(
    770111,
    "A callback, such as a `@Schedule` or `@Timeout` method, that is missing or could not be called.",
    ({ reason, fix }) => [reason, fix],
  ),
};
