import type { Context } from "../context.js";
import { closest } from "../diagnostics/suggest.js";
import { labelOf, markerOf, type Member, type Parameter, type TypeDecl } from "../model/declarations.js";
import { inherits, membersOf } from "../model/hierarchy.js";
import type { Marker } from "../model/markers.js";
import { Refused, refuse, resolveType, textOf, type Source } from "./names.js";
import { Formals, operandOf, type Operand } from "./operands.js";
import { DESIGNATORS, MAX_POINTCUT_DEPTH, parsePointcut } from "./parse.js";
import { namesBoundBy, type Part, type Pointcut } from "./pattern.js";
import { resolveMemberPattern, resolveTypePattern } from "./resolve-patterns.js";
import type { PointcutSyntax } from "./syntax.js";

/** Named pointcuts that each use another twice would otherwise double without end. */
const MAX_PARTS = 4096;

export interface Written {
  readonly member: Member;
  readonly marker: Marker;
  /** The parameters that the pointcut must bind. */
  readonly formals: readonly Parameter[];
  /** The class whose named pointcuts a bare name means: the concrete aspect, which may override them. */
  readonly self: TypeDecl;
  /** What to say of a parameter that is left unbound. */
  readonly hint: (parameter: Parameter) => string;
}

/** Undefined once a fault is reported. */
export function resolvePointcut(context: Context, written: Written): Pointcut | undefined {
  const operands = new Map(written.formals.map((parameter) => [parameter.name, operandOf(parameter)]));
  return refusable(() =>
    new Resolver(
      context,
      `${written.self.key}.${written.member.name} ${written.member.markers.indexOf(written.marker)}`,
    ).marked(written, operands, []),
  );
}

/** A pointcut that stands in no class, such as one in the plugin's options. */
export function resolveFreePointcut(source: Source, text: string): Pointcut | undefined {
  const formals = new Formals({ ...source, scope: source.context.model.globals }, new Map());
  return refusable(() => new Resolver(source.context, text).text(text, formals, undefined, []));
}

function refusable(resolve: () => Pointcut): Pointcut | undefined {
  try {
    return resolve();
  } catch (error) {
    if (error instanceof Refused) return undefined;
    throw error;
  }
}

export const BINDING_HINT = ({ name }: Parameter): string =>
  `Bind it in the pointcut, as in args(${name}, ..), this(${name}) or @annotation(${name}).`;

type Reference = PointcutSyntax & { kind: "reference" };

/** The string that is being resolved, and the named pointcuts that led to it. */
interface Within {
  readonly text: string;
  readonly self: TypeDecl | undefined;
  readonly path: readonly Member[];
}

class Resolver {
  private parts = 0;
  private root?: { source: Source; syntax: PointcutSyntax };

  constructor(
    private readonly context: Context,
    /** Tells this pointcut from all others. */
    private readonly owner: string,
  ) {}

  marked(
    { member, marker, formals, self, hint }: Written,
    operands: ReadonlyMap<string, Operand>,
    path: readonly Member[],
  ): Pointcut {
    const { context } = this;
    const [text] = marker.args;
    if (text?.kind !== "string") {
      context.problems.report("notConstant", text?.place ?? marker.place, {
        what: `The pointcut of ${labelOf(member)}`,
      });
      throw new Refused();
    }
    const binder = new Formals({ context, scope: marker.scope, locate: text.locate }, operands);
    const pointcut = this.text(text.value, binder, self, [...path, member]);
    const unbound = formals.filter(({ name }) => !binder.bound.has(name));
    for (const parameter of unbound) {
      context.problems.report("unboundParameter", parameter.place, {
        name: parameter.name,
        owner: labelOf(member),
        hint: hint(parameter),
      });
    }
    if (unbound.length > 0) throw new Refused();
    return pointcut;
  }

  text(text: string, formals: Formals, self: TypeDecl | undefined, path: readonly Member[]): Pointcut {
    const parsed = parsePointcut(text);
    if ("problem" in parsed) return refuse(formals.source, "malformedPointcut", parsed.problem, parsed.problem);
    this.root ??= { source: formals.source, syntax: parsed.syntax };
    return this.part(parsed.syntax, formals, { text, self, path });
  }

  private part(syntax: PointcutSyntax, formals: Formals, within: Within): Pointcut {
    if (++this.parts > MAX_PARTS) this.refuseSize();
    const wording = { source: formals.source, text: within.text, syntax, through: [] };
    const part =
      syntax.kind === "reference" ? this.reference(syntax, formals, within) : this.plain(syntax, formals, within);
    // A named pointcut's part brings its own wording.
    return { wording, ...part };
  }

  private plain(syntax: Exclude<PointcutSyntax, { kind: "reference" }>, formals: Formals, within: Within): Part {
    const { source } = formals;
    switch (syntax.kind) {
      case "and":
        return { kind: "and", operands: syntax.operands.map((operand) => this.part(operand, formals, within)) };
      case "or": {
        const branches = syntax.operands.map(() => formals.branch());
        const operands = syntax.operands.map((operand, index) =>
          this.part(operand, branches[index] ?? formals, within),
        );
        for (const [name, range] of new Map(branches.flatMap((branch) => [...branch.bound]))) {
          if (branches.some((branch) => !branch.bound.has(name)))
            refuse(source, "badBinding", range, { name, reason: "is bound on only one side of ||" });
          formals.bind(name, range);
        }
        return { kind: "or", operands };
      }
      case "not": {
        const branch = formals.branch();
        const operand = this.part(syntax.operand, branch, within);
        for (const [name, range] of branch.bound)
          refuse(source, "badBinding", range, { name, reason: "cannot be bound under !" });
        return { kind: "not", operand };
      }
      case "cflow":
      case "cflowbelow": {
        const key = `${this.owner} ${this.parts}`;
        const pointcut = this.part(syntax.pointcut, formals, within);
        return { kind: syntax.kind, pointcut, key, binds: [...new Set(namesBoundBy(pointcut))] };
      }
      case "within":
        return { kind: "within", type: resolveTypePattern(source, syntax.type) };
      case "path":
      case "bean":
        return { kind: syntax.kind, glob: syntax.glob };
      case "this":
      case "target":
        return { kind: syntax.kind, operand: formals.value(syntax.type) };
      case "args":
        return { kind: "args", operands: formals.list(syntax.parameters, (one) => formals.value(one)) };
      case "@args":
        return { kind: "@args", operands: formals.list(syntax.parameters, (one) => formals.annotationOrStar(one)) };
      default:
        return "member" in syntax
          ? { kind: syntax.kind, member: resolveMemberPattern(source, syntax.member) }
          : { kind: syntax.kind, operand: formals.annotation(syntax.name) };
    }
  }

  private refuseSize(): never {
    if (!this.root) throw new Refused();
    return refuse(this.root.source, "hugePointcut", this.root.syntax, { parts: MAX_PARTS, depth: MAX_POINTCUT_DEPTH });
  }

  private reference(syntax: Reference, formals: Formals, { self, path }: Within): Part | Pointcut {
    const { source } = formals;
    const isOwn =
      self && membersOf(self).some((one) => one.member.name === "lifecycle" && markerOf(one.member, "Pointcut"));
    if (textOf(syntax.name) === "lifecycle" && syntax.actuals.length === 0 && !isOwn) return { kind: "lifecycle" };
    const { holder, member, marker } = findNamed(source, syntax, self, path.at(-1)?.owner);
    if (path.includes(member)) refuseCycle(source.context, path.slice(path.indexOf(member)));
    if (path.length > MAX_POINTCUT_DEPTH) this.refuseSize();
    const { parameters } = member;
    if (parameters.length !== syntax.actuals.length) {
      const takes =
        parameters.length === 0
          ? "no arguments"
          : `one argument for each of its parameters: ${parameters.map(({ name }) => name).join(", ")}`;
      refuse(source, "badOperand", syntax, { reason: `The pointcut ${labelOf(member)} takes ${takes}.` });
    }
    const operands = syntax.actuals.flatMap((actual, index) => {
      const parameter = parameters[index];
      if (!parameter) return [];
      const own = operandOf(parameter);
      const given = own.annotation ? formals.annotationOrStar(actual) : formals.value(actual);
      if (own.annotation && given.annotation && given.annotation.key !== own.annotation.key) {
        refuse(source, "badOperand", actual, {
          reason: `${labelOf(member)} binds the options of ${own.annotation.name} here, not those of ${given.annotation.name}.`,
        });
      }
      return [[parameter.name, { ...own, types: [...own.types, ...given.types], binds: given.binds }] as const];
    });
    const named = this.marked(
      { member, marker, formals: parameters, self: holder, hint: BINDING_HINT },
      new Map(operands),
      path,
    );
    return { ...named, wording: { ...named.wording, through: [member, ...named.wording.through] } };
  }
}

/** Told from the member that comes first, so that a cycle is one error wherever it was entered. */
function refuseCycle({ problems }: Context, cycle: readonly Member[]): never {
  const order = ({ place }: Member) => `${place.file} ${String(place.start).padStart(10)}`;
  const first = cycle.reduce((a, b) => (order(a) <= order(b) ? a : b));
  const index = cycle.indexOf(first);
  const path = [...cycle.slice(index), ...cycle.slice(0, index), first].map(labelOf);
  problems.report("circularPointcut", markerOf(first, "Pointcut")?.args[0]?.place, { path });
  throw new Refused();
}

function findNamed(source: Source, { name }: Reference, self: TypeDecl | undefined, writer: TypeDecl | undefined) {
  const simple = name.segments.at(-1) ?? "";
  const prefix = { ...name, segments: name.segments.slice(0, -1), end: name.end - simple.length - 1 };
  const type = prefix.segments.length > 0 ? resolveType(source, prefix) : undefined;
  const declaring = () =>
    source.context.model.classes.filter((decl) =>
      decl.members.some((member) => member.name === simple && markerOf(member, "Pointcut")),
    );
  const [only, rival] = source.isTrial ? declaring() : [];
  const holder = type ? (type.kind === "named" ? type.decl : undefined) : (self ?? (rival ? undefined : only));
  const named = (holder ? membersOf(holder) : []).flatMap(({ member }) => {
    const marker = markerOf(member, "Pointcut");
    return marker ? [{ member, marker }] : [];
  });
  const found = named.find(({ member }) => member.name === simple);
  if (!holder || !found) {
    const near = closest(simple, [...named.map(({ member }) => member.name), ...(type ? [] : DESIGNATORS)]);
    const suggestions = [...declaring().map((decl) => `${decl.name}.${simple}`), ...near];
    return refuse(source, "unknownName", name, { name: textOf(name), what: "pointcut", suggestions });
  }
  const { visibility, owner } = found.member;
  const isVisible =
    visibility === "public" ||
    source.isTrial ||
    writer === owner ||
    (visibility === "protected" && writer && owner && (inherits(writer, owner) || inherits(owner, writer)));
  if (!isVisible) refuse(source, "hiddenPointcut", name, { name: labelOf(found.member), visibility });
  return { holder, ...found };
}
