/** Finds what a name, or a line of a file, stands for. */
import type { Place } from "../diagnostics/diagnostic.js";
import { closest } from "../diagnostics/suggest.js";
import { once } from "../lazy.js";
import { labelOf, type Member, type TypeDecl } from "../model/declarations.js";
import { membersOf } from "../model/hierarchy.js";
import type { SourceFile } from "../model/model.js";
import { describe, namedForm } from "../model/types.js";
import type { Shadow } from "../pointcut/shadow.js";
import type { Span } from "../weave/edits.js";
import { requestsOf, type Bean } from "../wiring/bean.js";
import type { Graph } from "../wiring/graph.js";
import type { Insight } from "./index.js";
import { where } from "./naming.js";
import { givenBy, pointsOf } from "./wiring.js";

export type Topic =
  | { readonly kind: "type"; readonly decl: TypeDecl }
  /** `seenIn` is the class that was named, which may inherit the member. In a `survey`, it is one of many. */
  | { readonly kind: "member"; readonly member: Member; readonly seenIn?: TypeDecl; readonly isInSurvey?: boolean }
  /** A member that a library's manifest does not describe. */
  | { readonly kind: "foreign"; readonly decl: TypeDecl; readonly name: string }
  | { readonly kind: "usage"; readonly shadow: Shadow }
  /** With `point`, only the injection points of that name. */
  | { readonly kind: "bean"; readonly bean: Bean; readonly point?: string }
  | { readonly kind: "container"; readonly graph: Graph };

export interface Finding {
  readonly topics: readonly Topic[];
  /** In place of topics, the things that an ambiguous name could mean. */
  readonly rivals?: readonly string[];
}

export class Topics {
  constructor(private readonly insight: Insight) {}

  named(typed: string): Finding {
    const { beans, naming, analysis } = this.insight;
    const name = typed.replace(/\(.*\)$/s, "").replace(".prototype.", ".");
    const types = this.typesNamed(name);
    const members = this.membersNamed(name);
    const named = beans.all().filter((bean) => bean.name === typed || naming.ofBean(bean) === typed);
    const generic = name.includes("<") ? beans.all().filter((bean) => bean.types.map(describe).includes(name)) : [];
    const graphs = analysis.wiring.graphs.filter((graph) => naming.ofContainer(graph) === typed);
    const others: Topic[] = [
      ...[...named, ...generic].map((bean) => ({ kind: "bean" as const, bean })),
      ...this.pointsNamed(name),
      ...graphs.map((graph) => ({ kind: "container" as const, graph })),
    ];
    if (types.length + members.length + others.length === 0) others.push(...this.indirectlyNamed(name));
    // A method's bare name counts only if nothing else has it.
    const bare = types.length + members.length + others.length > 0 ? [] : this.bareMembers(name);
    const rivals = [
      ...types.map((decl) => this.spell(decl.qualifiedName, decl.place)),
      ...new Map([...members, ...bare].map((one) => [one.seenIn ?? one.member.place, this.spellMember(one)])).values(),
    ];
    if (rivals.length > 1) return { topics: [], rivals };
    return { topics: [...types.map((decl) => ({ kind: "type" as const, decl })), ...members, ...bare, ...others] };
  }

  suggestionsFor(typed: string): string[] {
    const { beans, analysis } = this.insight;
    const [owner, last] = split(typed);
    const own = this.typesNamed(owner).flatMap((decl) => membersOf(decl).map(({ member }) => member.name));
    const near = closest(last, own).map((name) => `${owner}.${name}`);
    if (near.length > 0) return near;
    const members = this.members();
    const names = [
      ...this.types().flatMap((decl) => [decl.name, decl.qualifiedName.join(".")]),
      ...members.map(labelOf),
      ...beans.all().flatMap(({ name }) => name ?? []),
      ...analysis.context.model.declared.keys(),
    ].filter((name) => name !== typed);
    const namesakes = [
      ...this.typesNamed(last).map(({ name }) => name),
      ...members.filter(({ name }) => name === last).map(labelOf),
    ];
    return [...new Set([...closest(typed, names), ...namesakes])].slice(0, 3);
  }

  inFile(file: SourceFile): Topic[] {
    const { weaving, analysis } = this.insight;
    return [
      ...analysis.wiring.graphs.flatMap((graph) =>
        graph.file === file ? [{ kind: "container" as const, graph }] : [],
      ),
      ...file.classes.map((decl) => ({ kind: "type" as const, decl })),
      ...file.functions.map((member) => ({ kind: "member" as const, member, isInSurvey: true })),
      ...weaving
        .shadows()
        .flatMap((shadow) => (shadow.usage && shadow.file === file ? [{ kind: "usage" as const, shadow }] : [])),
    ];
  }

  /** What is declared or wired in the stretch. Otherwise its calls and accesses, and the member or class that holds it. */
  inLine(file: SourceFile, line: Span): Topic[] {
    const { analysis, beans, weaving } = this.insight;
    const isHere = (place: Place) =>
      place.file === file.fileName && !place.library && line.start <= place.start && place.start < line.end;
    const isMarkedHere = (thing: TypeDecl | Member) =>
      [thing, ...thing.markers, ...thing.annotations].some(({ place }) => isHere(place));
    const members = [...file.classes.flatMap((decl) => decl.members), ...file.functions].filter(
      ({ kind, body }) => kind !== "constructor" || body,
    );
    const ofMember = (member: Member): Topic => ({ kind: "member", member });
    const ofType = (decl: TypeDecl): Topic => ({ kind: "type", decl });
    const nodes = analysis.wiring.graphs.flatMap((graph) => [...graph.nodes.values()]);
    const found: Topic[] = [
      ...file.classes.filter(isMarkedHere).map(ofType),
      ...this.types()
        .filter((decl) => decl.kind !== "class" && isHere(decl.place))
        .map(ofType),
      ...members.filter(isMarkedHere).map(ofMember),
      ...weaving.usagesIn(file).flatMap((shadow) => (isHere(shadow.place) ? [{ kind: "usage" as const, shadow }] : [])),
      ...nodes
        .flatMap(pointsOf)
        .flatMap(({ node: { bean }, request }) =>
          isHere(request.place) ? [{ kind: "bean" as const, bean, point: request.name }] : [],
        ),
      ...beans.all().flatMap((bean) => (isHere(bean.place) ? [{ kind: "bean" as const, bean }] : [])),
      ...analysis.wiring.lookups
        .flatMap(({ lookup, answers }) => (isHere(lookup.place) ? answers : []))
        .flatMap(({ source }) => givenBy(source).map(({ bean }) => ({ kind: "bean" as const, bean }))),
    ];
    const holds = (span: Span | undefined) => span !== undefined && span.start < line.end && line.start < span.end;
    const graphs = analysis.wiring.graphs.filter((graph) => graph.file === file && holds(graph.call.place));
    found.push(...graphs.map((graph) => ({ kind: "container" as const, graph })));
    if (found.some(({ kind }) => kind !== "usage")) return found;
    const member = members
      .filter(({ body, field }) => holds((body ?? field)?.span))
      .sort((a, b) => b.place.start - a.place.start)[0];
    const decl = file.classes.findLast(({ syntax }) => holds(syntax?.span));
    return [...found, ...(member ? [ofMember(member)] : decl ? [ofType(decl)] : [])];
  }

  /** The project's and its libraries' classes, and the other types that the project declares or that beans have. */
  private readonly types = once((): TypeDecl[] => {
    const { classes, libraries, declared } = this.insight.analysis.context.model;
    const types = [
      ...[...declared.values()].flat().flatMap(({ meaning }) => (meaning && "type" in meaning ? [meaning.type] : [])),
      ...this.insight.beans.all().flatMap((bean) => bean.types),
    ];
    const all = [
      ...types.flatMap((type) => namedForm(type)?.decl ?? []),
      ...libraries.flatMap((one) => one.classes),
      ...classes,
    ];
    return [...new Map(all.map((decl) => [decl.key, decl])).values()];
  });

  private members(): Member[] {
    const { files } = this.insight.analysis.context.model;
    return files.flatMap(({ classes, functions }) => [...classes.flatMap(({ members }) => members), ...functions]);
  }

  /** The project's own go before a library's. */
  private typesNamed(name: string): TypeDecl[] {
    const fitting = this.types().filter(
      (decl) => endsWith(decl.qualifiedName, name) || this.insight.naming.ofClass(decl) === name,
    );
    const exact = name.includes(".") ? fitting.filter((decl) => decl.qualifiedName.join(".") === name) : [];
    return [exact, fitting.filter(({ file }) => file)].find((some) => some.length > 0) ?? fitting;
  }

  private membersNamed(name: string): (Topic & { kind: "member" })[] {
    const [owner, last] = split(name);
    const wanted = last === "constructor" ? "new" : last;
    const ofTypes = this.typesNamed(owner).flatMap((seenIn) =>
      membersOf(seenIn)
        .filter(({ member }) => member.name === wanted)
        .map(({ member }) => ({ kind: "member" as const, member, seenIn })),
    );
    const functions = this.members().filter(
      (member) =>
        !member.owner &&
        (endsWith([...member.module, member.name], name) ||
          endsWith([...member.module.slice(0, -1), member.name], name)),
    );
    return [...ofTypes, ...functions.map((member) => ({ kind: "member" as const, member }))];
  }

  private indirectlyNamed(name: string): Topic[] {
    const [owner, member] = split(name);
    return [
      ...this.insight.weaving.advisersOf(name).map((decl) => ({ kind: "type" as const, decl })),
      ...this.typesNamed(owner).flatMap((decl) =>
        decl.place.library ? [{ kind: "foreign" as const, decl, name: member }] : [],
      ),
    ];
  }

  private bareMembers(name: string): (Topic & { kind: "member" })[] {
    return this.members().flatMap((member) =>
      member.name === name ? [{ kind: "member", member, seenIn: member.owner }] : [],
    );
  }

  /** `Shop.mailer`, as the plugin option `inject` names it. */
  private pointsNamed(name: string): Topic[] {
    const [owner, point] = split(name);
    const decls = this.typesNamed(owner);
    return this.insight.beans
      .all()
      .filter((bean) => bean.label === owner || (bean.recipe.kind === "class" && decls.includes(bean.recipe.decl)))
      .filter((bean) => requestsOf(bean).some((request) => request.name === point))
      .map((bean) => ({ kind: "bean", bean, point }));
  }

  private spellMember({ member, seenIn }: Topic & { kind: "member" }): string {
    return this.spell([...(seenIn?.qualifiedName ?? member.module), member.name], member.place);
  }

  private spell(segments: readonly string[], place: Place): string {
    return `${segments.join(".")} (${where(this.insight.naming.locate(place))})`;
  }
}

/** The owner and the member of `Vault.open`, `Vault#secret`, `Vault.#secret` or `Vault.[Symbol.iterator]`. */
function split(name: string): [owner: string, member: string] {
  const [, owner = "", member = name] = /^(.*?)(?:\.|(?=[#[]))(\[.*\]|#?[^.#[\]]+)$/s.exec(name) ?? [];
  return [owner, member];
}

function endsWith(segments: readonly string[], name: string): boolean {
  return `.${segments.join(".")}`.endsWith(`.${name}`);
}
