/** Reads a class as a bean. */
import { takesContext } from "../advice/interceptors.js";
import type { Place } from "../diagnostics/diagnostic.js";
import type { Context } from "../context.js";
import { closest } from "../diagnostics/suggest.js";
import { isField, labelOf, markerOf, type Marked, type Member, type TypeDecl } from "../model/declarations.js";
import { annotationsOf, isAwaitable, membersOf, supertypesOf, type Inherited } from "../model/hierarchy.js";
import { DISPOSE } from "../model/lifecycle.js";
import { markerOption, numberOption } from "../model/marker-options.js";
import { LIFETIME_MARKERS, type Marker, type MarkerName } from "../model/markers.js";
import { describe, isOurs, substitute, typeOf, type Type } from "../model/types.js";
import { lowerFirst } from "../words.js";
import type { Bean, Invocation, Observer, Request } from "./bean.js";
import { callbacksIn } from "./callbacks.js";
import { memberRequest, narrowingOf, parameterRequests } from "./requests.js";
import { typesOf } from "./type-keys.js";

export function lifetimeOf(decl: TypeDecl): Marker | undefined {
  const markers = decl.markers.filter(({ name }) => (LIFETIME_MARKERS as readonly string[]).includes(name));
  return markers.find(({ name }) => name !== "Aspect" && name !== "Configuration") ?? markers[0];
}

export function isInjected(member: Member): boolean {
  return !member.isStatic && member.markers.some(({ name }) => name === "Inject" || name === "Value");
}

export function mustBeAwaited({ type }: Member): boolean {
  return isAwaitable(type);
}

export function readClassBean(context: Context, decl: TypeDecl): Bean {
  const lifetime = lifetimeOf(decl);
  const isInterceptor = context.roster.interceptors.has(decl);
  const members = membersOf(decl).filter(({ member }) => !member.isStatic);
  const marked = (name: MarkerName) =>
    members.filter(
      ({ member }) => member.kind === "method" && markerOf(member, name) && !(isInterceptor && takesContext(member)),
    );
  const type = typeOf(decl);
  const types = typesOf(type);

  const hidden = decl.members.find(({ kind, visibility }) => kind === "constructor" && visibility !== "public");
  if (hidden && lifetime) {
    context.problems.report("badBean", hidden.place, {
      reason: `The constructor of ${decl.name} is ${hidden.visibility}, so a container may not call it.`,
      fix: "Make it public, or make the bean with a static @Produces method.",
    });
  }
  const injected = members.filter(({ member }) => isInjected(member));
  const fields = injected
    .filter(({ member }) => isField(member))
    .map(({ member, context: seenAs }) => ({ member, request: memberRequest(context, member, seenAs, decl) }));
  const injections = injected.filter(({ member }) => !isField(member)).map((one) => invocationOf(context, decl, one));
  const isInitializing = types.some((one) => isOurs(one, "InitializingBean"));
  const afterPropertiesSet = isInitializing
    ? members.find(({ member }) => member.name === "afterPropertiesSet")?.member
    : undefined;
  const callbacks = (name: MarkerName, ...others: (Member | undefined)[]) =>
    [...new Set([...marked(name).map(({ member }) => member), ...others])]
      .filter((member) => member !== undefined)
      .filter((member) => takesNothing(context, member));
  const setUp = [
    ...injections,
    ...callbacks("PostConstruct", afterPropertiesSet, namedMethod(context, lifetime, "initMethod", type)).map(
      (member) => ({ member, requests: [] }),
    ),
  ];
  const tearDown = callbacks("PreDestroy", namedMethod(context, lifetime, "destroyMethod", type));

  // V8 makes a new shape for each object whose literal starts with a spread and adds to it.
  return {
    label: decl.name,
    ...traitsOf(context, { markers: decl.markers, annotations: annotationsOf(decl) }, lifetime, lowerFirst(decl.name)),
    ...(isInterceptor && { name: undefined }),
    isInterceptor,
    place: decl.place,
    types: isInterceptor ? [] : types,
    scope:
      !lifetime || isInterceptor || lifetime.name === "Transient"
        ? "transient"
        : lifetime.name === "RequestScoped"
          ? "request"
          : "singleton",
    isAspect: markerOf(decl, "Aspect") !== undefined,
    isDiscovered: !lifetime,
    isAsync: setUp.some(({ member }) => mustBeAwaited(member)),
    recipe: {
      kind: "class",
      decl,
      parameters: parameterRequests(context, decl.constructorParameters, decl.name, decl),
      fields,
      injections,
      setUp,
      tearDown,
      isDisposable:
        members.some(({ member }) => DISPOSE.includes(member.name)) &&
        !tearDown.some(({ name }) => DISPOSE.includes(name)),
      observers: marked("Observes").flatMap((one) => observerOf(context, decl, one) ?? []),
      callbacks: callbacksIn(members.map(({ member }) => member)),
    },
  };
}

/** What is written alike on a class and on a producer. */
export function traitsOf(
  context: Context,
  marked: Parameters<typeof narrowingOf>[1],
  lifetime: Marker | undefined,
  defaultName: string,
) {
  const { name, qualifiers } = narrowingOf(context, marked);
  const option = lifetime && markerOption(context, lifetime, "name", "string");
  if (option && name !== undefined && option.value !== name) {
    context.problems.report("badBean", option.place, {
      reason: `This bean is named both "${option.value}" and "${name}".`,
      fix: "Keep one name.",
    });
  }
  const has = (marker: MarkerName) => markerOf(marked, marker) !== undefined;
  return {
    name: option?.value ?? name ?? defaultName,
    isNamedExplicitly: (option ?? name) !== undefined,
    qualifiers,
    isPrimary: has("Primary"),
    isAlternative: has("Alternative"),
    isStartup: has("Startup"),
    interceptors: [],
    dependsOn: dependenciesOf(context, marked),
  };
}

function dependenciesOf({ problems }: Context, { markers }: Marked): Request[] {
  return markers
    .flatMap(({ name, args }) => (name === "DependsOn" ? args : []))
    .flatMap((arg): Request | [] => {
      if (arg.kind !== "class")
        return problems.report("notConstant", arg.place, { what: "The classes of @DependsOn" }) ?? [];
      const qualifiers = annotationsOf(arg.decl).flatMap(({ annotation }) =>
        annotation.isQualifier ? [annotation.key] : [],
      );
      return {
        name: lowerFirst(arg.decl.name),
        place: arg.place,
        isOptional: false,
        asked: { form: "bean", wanted: { type: typeOf(arg.decl), qualifiers } },
      };
    });
}

export function invocationOf(
  context: Context,
  heir: TypeDecl,
  { member, context: seenAs }: Inherited,
  skipped = 0,
): Invocation {
  if (member.kind === "setter") return { member, requests: [memberRequest(context, member, seenAs, heir)] };
  return {
    member,
    requests: parameterRequests(context, member.parameters.slice(skipped), labelOf(member), heir, seenAs),
  };
}

export function takesNothing({ problems }: Context, member: Member, place?: Place): boolean {
  const required = member.parameters.find(
    ({ isOptional, hasDefault, isRest }) => !isOptional && !hasDefault && !isRest,
  );
  if (required) {
    problems.report("badBean", place ?? required.place, {
      reason: `${labelOf(member)} is a lifecycle method, so it is called with no arguments.`,
      fix: takesContext(member)
        ? "Only an @Interceptor can intercept a lifecycle."
        : `Inject ${required.name} through the constructor instead.`,
    });
  }
  return !required;
}

/** The method that `initMethod` or `destroyMethod` names. */
export function namedMethod(
  context: Context,
  lifetime: Marker | undefined,
  option: string,
  type: Type,
): Member | undefined {
  const name = lifetime && markerOption(context, lifetime, option, "string");
  if (!name) return undefined;
  const methods = supertypesOf(type).flatMap(({ decl }) =>
    decl.members.filter((member) => member.kind === "method" && !member.isStatic),
  );
  const [near] = closest(
    name.value,
    methods.map((member) => member.name),
  );
  return (
    methods.find((member) => member.name === name.value) ??
    context.problems.report("badBean", name.place, {
      reason: `${describe(type)} has no method named "${name.value}".`,
      fix: near && `Did you mean "${near}"?`,
    })
  );
}

function observerOf(context: Context, heir: TypeDecl, inherited: Inherited): Observer | undefined {
  const { member } = inherited;
  const marker = markerOf(member, "Observes");
  const [event] = member.parameters;
  if (!marker || !event) {
    return context.problems.report("badBean", member.place, {
      reason: `The observer ${labelOf(member)} does not say which events it wants.`,
      fix: "Give it a first parameter of the event's type.",
    });
  }
  if (event.type.kind === "open" && event.type.name === "any") {
    return context.problems.report("notInjectable", event.place, {
      what: `${event.name} of ${labelOf(member)}`,
      type: "any",
      fix: "Give it the event's type, or unknown for all events.",
    });
  }
  const narrowing = narrowingOf(context, {
    markers: event.markers,
    annotations: [...member.annotations, ...event.annotations],
    tags: event.tags,
  });
  const { requests } = invocationOf(context, heir, inherited, 1);
  const phase = markerOption(context, marker, "during", "string");
  const during = phase && {
    phase: phase.value,
    request: { name: "phases", place: phase.place, isOptional: false, asked: { form: "phases" } as const },
  };
  return {
    member,
    requests: during ? [...requests, during.request] : requests,
    event: { ...narrowing, type: substitute(event.type, inherited.context) },
    // CDI's default priority, so that an observer can ask to go before or after those that do not care.
    order: numberOption(context, marker, "order") ?? 2500,
    during,
  };
}
