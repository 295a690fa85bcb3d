import type { Interception } from "../advice/interception.js";
import type { Context } from "../context.js";
import { remember } from "../lazy.js";
import { labelOf, type TypeDecl } from "../model/declarations.js";
import { membersOf, supertypesOf } from "../model/hierarchy.js";
import { isOurs, namedForm, typeOf, type Type } from "../model/types.js";
import { matchesGlob } from "../pointcut/glob.js";
import type { BeanNames } from "../pointcut/match.js";
import { lowerFirst } from "../words.js";
import { declOf, observersOf, requestsOf, type Asked, type Bean, type Request } from "./bean.js";
import { checkCallbackPlaces } from "./callback-checks.js";
import { readChoices } from "./choices.js";
import { isInjected, lifetimeOf, mustBeAwaited, readClassBean } from "./class-beans.js";
import { applyCustomScopes, exactRequest } from "./custom-scopes.js";
import { readProducers } from "./producers.js";

/** Every bean that the project declares, with the checks that need no container. */
export class Inventory implements BeanNames {
  /** In file and source order. */
  readonly beans: readonly Bean[];
  /** The libraries' beans, which a narrowed container takes in as it needs them. */
  readonly offered: readonly Bean[];
  readonly interceptors: ReadonlyMap<TypeDecl, Bean>;
  /** What the plugin's options put in place of some requests. */
  readonly choices: ReadonlyMap<Request, Asked>;
  /** The patterns of the `bean(...)` pointcuts that some bean matches. */
  readonly globs = new Set<string>();
  /** The type `ObserverPhases`, if any bean has it. */
  readonly phases: Type | undefined;
  private readonly unmarked = new Map<TypeDecl, Bean>();
  private readonly keysByGlob = new Map<string, ReadonlySet<string>>();

  constructor(
    private readonly context: Context,
    readonly interception: Interception,
  ) {
    this.interceptors = new Map(
      [...interception.interceptors.keys()].map((decl) => [decl, readClassBean(context, decl)]),
    );
    const { classes, libraries } = context.model;
    const declared = [...libraries.flatMap((library) => library.classes), ...classes].flatMap((decl) => {
      const lifetime = lifetimeOf(decl);
      // An abstract aspect is there to be extended.
      if (!lifetime || (decl.isAbstract && lifetime.name === "Aspect") || context.roster.disabled.has(decl)) return [];
      if (decl.isAbstract)
        return (
          context.problems.report("badBean", lifetime.place, {
            reason: `${decl.name} is abstract, so it cannot be a bean.`,
            fix: `Move @${lifetime.name} to a class that extends it.`,
          }) ?? []
        );
      const bean = this.readBean(decl);
      return [bean, ...readProducers(context, bean, decl)];
    });
    this.beans = applyCustomScopes(context, declared);
    this.phases = declared.flatMap(({ types }) => types).find((type) => isOurs(type, "ObserverPhases"));
    this.offered = this.beans.filter((bean) => declOf(bean)?.library !== undefined && !bean.isAlternative);
    for (const bean of declared) if (declOf(bean)?.file) this.check(bean);
    this.checkConstructions();
    checkCallbackPlaces(context, this.beans);
    this.choices = readChoices(context, [...this.beans, ...this.interceptors.values()]);
  }

  /** Under `discovery: "all"`, the unmarked concrete classes of a type. The class itself goes before its subclasses. */
  discover(type: Type, isList: boolean): Bean[] {
    const decl = this.context.options.discovery === "all" ? supertypesOf(type)[0]?.decl : undefined;
    const classes = decl
      ? this.context
          .classesOf(decl)
          .filter(
            (one) =>
              !one.isAbstract &&
              !lifetimeOf(one) &&
              !this.context.roster.interceptors.has(one) &&
              one.syntax?.reference,
          )
      : [];
    return (decl && !isList && classes.includes(decl) ? [decl] : classes).map((one) => this.asTransient(one));
  }

  asTransient(decl: TypeDecl): Bean {
    return remember(this.unmarked, decl, () => this.readBean(decl));
  }

  /** A class bean is of its class. A producer's may be of any subclass of the type that it states. */
  mayBeNamed(type: Type, glob: string): boolean {
    const wanted = supertypesOf(type)[0]?.decl;
    const keys = remember(this.keysByGlob, glob, () => this.keysOfBeansNamed(glob));
    const mayBe = wanted ? keys.has(wanted.key) : keys.size > 0;
    if (mayBe) this.globs.add(glob);
    return mayBe;
  }

  /** Of all the types that such a bean may have. */
  private keysOfBeansNamed(glob: string): Set<string> {
    const classes = this.beans.flatMap(({ name, types, recipe }) => {
      const own = name !== undefined && types[0] && matchesGlob(glob, name) ? namedForm(types[0])?.decl : undefined;
      return own ? [own, ...(recipe.kind === "producer" ? this.context.classesOf(own) : [])] : [];
    });
    return new Set(classes.flatMap((one) => supertypesOf(typeOf(one))).map(({ decl }) => decl.key));
  }

  private readBean(decl: TypeDecl): Bean {
    const { interception } = this;
    const bean = readClassBean(this.context, decl);
    const interceptors = interception.interceptorsOf(decl).flatMap((one): Request | [] => {
      const interceptor = this.interceptors.get(one);
      return interceptor ? exactRequest(lowerFirst(one.name), decl.place, interceptor) : [];
    });
    const waits = (["AroundConstruct", "PostConstruct"] as const)
      .flatMap((phase) => interception.lifecycleOf(decl, phase))
      .some(({ member }) => mustBeAwaited(member));
    return { ...bean, interceptors, isAsync: bean.isAsync || waits };
  }

  private check(bean: Bean): void {
    const { problems } = this.context;
    const { label, scope, recipe } = bean;
    if (bean.isStartup && scope !== "singleton")
      problems.report("badBean", bean.place, {
        reason: `@Startup would do nothing on ${label}, which is not a singleton.`,
        fix: "Remove it, or make the bean a singleton.",
      });
    for (const { during, member } of this.phases || this.context.model.isOffered ? [] : observersOf(bean)) {
      if (!during) continue;
      problems.report("badBean", during.request.place, {
        reason: `${labelOf(member)} waits for "${during.phase}", but the program has no transactions.`,
        fix: 'Import "heddle/transactions", or remove during.',
      });
    }
    const point = requestsOf(bean).find(({ asked }) => asked.form === "point" || asked.form === "callback");
    if (point && scope !== "transient") {
      const fix = recipe.kind === "producer" ? 'Write @Produces({ scope: "transient" }).' : "Mark it @Transient.";
      problems.report("badBean", point.place, {
        reason: `${label} is shared by all who ask for it, so it has no one ${point.asked.form === "point" ? "InjectionPoint" : "Callback"}.`,
        fix,
      });
    }
    const reason = whyUnreachable(bean);
    if (reason) problems.report("unreachableClass", bean.place, { name: label, reason });
  }

  private checkConstructions(): void {
    const { model, problems } = this.context;
    if (
      model.libraries.length === 0 &&
      !model.classes.some((decl) => decl.file?.erasable.length && decl.members.some(isInjected))
    )
      return;
    for (const { place, decl } of model.files.flatMap((file) => (file.isTest ? [] : file.constructions))) {
      const fields =
        decl.file || decl.library
          ? membersOf(decl).flatMap(({ member }) => (isInjected(member) ? [labelOf(member)] : []))
          : [];
      if (fields.length > 0) problems.report("manualNew", place, { name: decl.name, fields });
    }
  }
}

/** Why no container could name the bean's class. An aspect in a block can do without one. */
function whyUnreachable({ recipe, isAspect }: Bean): string | undefined {
  if (recipe.kind !== "class") return undefined;
  const { syntax, file } = recipe.decl;
  if (!syntax?.reference) return "it is an expression that no variable holds";
  const { block } = syntax.reference;
  if (!block || isAspect) return undefined;
  const hasCall = file?.containerCalls.some(({ place }) => place.start >= block.start && place.end <= block.end);
  return hasCall ? undefined : "no createContainer call stands in the block that declares it";
}
