/** Where the names within a pointcut's string are declared. */
import { isAdviceMarker } from "../../advice/aspects.js";
import { markerOf, type Member, type TypeDecl } from "../../model/declarations.js";
import { membersOf } from "../../model/hierarchy.js";
import { namedForm, typeOf } from "../../model/types.js";
import { matchesGlob } from "../../pointcut/glob.js";
import { hasWildcard, Refused, resolveAnnotation, resolveType, type Source, textOf } from "../../pointcut/names.js";
import { parsePointcut } from "../../pointcut/parse.js";
import { resolveMemberPattern } from "../../pointcut/resolve-patterns.js";
import { Signatures } from "../../pointcut/signatures.js";
import type { MemberSyntax, Name } from "../../pointcut/syntax.js";
import type { Cursor, Jump, Target } from "./cursor.js";
import { type Mention, mentionsIn } from "./mentions.js";
import type { Planned } from "./planner.js";
import { beanTarget, declaredTarget, isReachable, memberTarget } from "./targets.js";

const WITH_POINTCUT = new Set(["Pointcut", "DeclareError", "DeclareWarning"]);

/** Undefined outside a pointcut. A constant that several pointcuts share has a meaning in each. */
export function namesAt({ ts, token, file, position, planned: plan }: Cursor): Jump | undefined {
  const planned = ts.isStringLiteralLike(token) || ts.isTemplateLiteralToken(token) ? plan() : undefined;
  if (!planned) return undefined;
  const { context } = planned;
  const found = context.model.classes
    .flatMap((decl) => (decl.file?.erasable.length ? decl.members : []))
    .flatMap((member) =>
      member.markers.flatMap((marker) => {
        const [text] = isAdviceMarker(marker) || WITH_POINTCUT.has(marker.name) ? marker.args : [];
        if (text?.kind !== "string") return [];
        const parsed = parsePointcut(text.value);
        const names = new Names(planned, { context, scope: marker.scope, locate: text.locate }, member);
        return ("syntax" in parsed ? mentionsIn(parsed.syntax) : []).flatMap((mention) => {
          const span = text.locate(mention.range);
          const isHere = span.file === file.fileName && span.start <= position && position <= span.end;
          return isHere ? [{ span, targets: names.targetsOf(mention) }] : [];
        });
      }),
    );
  return found[0] && { span: found[0].span, targets: found.flatMap(({ targets }) => targets).filter(isReachable) };
}

class Names {
  constructor(
    private readonly planned: Planned,
    private readonly source: Source,
    /** The method that has the marker. */
    private readonly marked: Member,
  ) {}

  /** A name that the build refuses leads nowhere. */
  targetsOf(mention: Mention): Target[] {
    try {
      return this.resolve(mention);
    } catch (error) {
      if (error instanceof Refused) return [];
      throw error;
    }
  }

  private resolve(mention: Mention): Target[] {
    const { planned, source } = this;
    const toTarget = (member: Member) => memberTarget(planned, member);
    if (mention.kind === "member") return this.members(mention.member).map(toTarget);
    if (mention.kind === "pointcut") return this.namedPointcuts(mention.name).map(toTarget);
    if (mention.kind === "bean")
      return planned.wiring.graphs
        .flatMap(({ nodes }) => [...nodes.keys()])
        .filter(({ name }) => name !== undefined && matchesGlob(mention.glob, name))
        .map((bean) => beanTarget(planned, bean));

    const { name, kind, mayBind } = mention;
    const parameter = mayBind && this.marked.parameters.find((one) => one.name === textOf(name));
    if (parameter) return [parameter];
    if (hasWildcard(name)) return [];
    const declared = kind === "annotation" ? resolveAnnotation(source, name) : this.declOf(name);
    return declared ? [declaredTarget(planned, declared)] : [];
  }

  private declOf(name: Name): TypeDecl | undefined {
    return namedForm(resolveType(this.source, name))?.decl;
  }

  /** An abstract aspect may leave a pointcut for its subclasses to declare. */
  private namedPointcuts(name: Name): Member[] {
    const segments = name.segments.slice(0, -1);
    const holder = segments.length > 0 ? this.declOf({ ...name, segments }) : this.marked.owner;
    const within = (decl: TypeDecl) =>
      membersOf(decl)
        .map(({ member }) => member)
        .filter((member) => member.name === name.segments.at(-1) && markerOf(member, "Pointcut"));
    const own = holder ? within(holder) : [];
    return holder && own.length === 0 ? this.source.context.classesOf(holder).flatMap(within) : own;
  }

  /** What the named type declares or inherits, and otherwise all in the project that the signature fits. */
  private members(syntax: MemberSyntax): Member[] {
    if (syntax.name.text === "*") return [];
    const pattern = resolveMemberPattern(this.source, syntax);
    const isNamed = ({ name, kind }: Member) => pattern.kinds.includes(kind) && matchesGlob(pattern.name, name);
    const decl = pattern.declaringType.kind === "exact" ? namedForm(pattern.declaringType.type)?.decl : undefined;
    const own = (decl ? membersOf(decl) : []).map(({ member }) => member).filter(isNamed);
    const fitting = own.filter((member) => new Signatures(member, decl && typeOf(decl)).matches(pattern));
    if (own.length > 0) return fitting.length > 0 ? fitting : own;
    return this.source.context.model.files
      .flatMap(({ classes, functions }) => [...classes.flatMap(({ members }) => members), ...functions])
      .filter((member) => isNamed(member) && new Signatures(member).matches(pattern));
  }
}
