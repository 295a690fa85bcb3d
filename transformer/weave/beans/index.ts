/** The edits for injection: fields, aspects' registration, containers and the calls made on them. */
import type { Member } from "../../model/declarations.js";
import { requestsOf, type Bean } from "../../wiring/bean.js";
import { isInjected } from "../../wiring/class-beans.js";
import type { Wiring } from "../../wiring/index.js";
import type { ResolvedLookup } from "../../wiring/lookups.js";
import { provisionKey } from "../../wiring/provisions.js";
import { runTimeKey } from "../../wiring/type-keys.js";
import { lowerFirst } from "../../words.js";
import { join, js, lines, literal, quote } from "../edits.js";
import type { Output } from "../output.js";
import { weaveContainer } from "./containers.js";
import { fieldKey, object } from "./notation.js";

export function weaveBeans(output: Output, wiring: Wiring): void {
  for (const file of output.context.model.files) {
    const members = file.erasable.length > 0 ? file.classes.flatMap((decl) => decl.members) : [];
    for (const member of members.filter(isInjected)) injectField(output, member);
    for (const provision of file.provisions) {
      const { place, list, args, tags } = provision;
      const [value, name] = args.map((span) => [quote(span)]);
      const code = join([value ?? "void 0", name ?? literal(tags.name), literal(provisionKey(provision))], ", ");
      output.of(file).edit({ op: "arguments", at: place, list, code });
    }
  }
  const { beans, interceptors } = wiring.inventory;
  for (const bean of [...beans.filter(({ isAspect }) => isAspect), ...interceptors.values()])
    defineAspect(output, bean);
  for (const graph of wiring.graphs) weaveContainer(output, wiring, graph);
  for (const lookup of wiring.lookups) rewriteLookup(output, lookup);
}

/** As an initializer, so that the value is there for later initializers and the constructor's body. */
function injectField(output: Output, member: Member): void {
  const { field, file } = member;
  if (!field || !file) return;
  const out = output.of(file);
  const value = js`${out.runtime("injected")}(${literal(fieldKey(member))})`;
  if (field.declare) out.edit({ op: "erase", at: field.declare });
  if (field.initializer)
    out.edit({
      op: "replace",
      at: field.initializer,
      as: "expression",
      code: js`${value} ?? (${quote(field.initializer)})`,
    });
  else out.edit({ op: "initializer", at: field.span, after: field.end, mark: field.mark, code: value });
}

function defineAspect(output: Output, bean: Bean): void {
  const { recipe } = bean;
  if (recipe.kind !== "class") return;
  const { decl, setUp } = recipe;
  const statement = decl.syntax?.reference?.statement;
  if (!decl.file || !statement) return;
  const out = output.of(decl.file);
  const type = output.classIn(out, decl);
  const standsAlone =
    !bean.isAsync &&
    requestsOf(bean).every(({ isOptional, isRest }) => isOptional || isRest) &&
    setUp.every(({ requests }) => requests.length === 0);
  const it = out.local("aspect");
  const steps = setUp.map(({ member }) => `${it}${output.access(member)}();`);
  const make =
    steps.length === 0
      ? js`() => new ${type}()`
      : js`() => {\n${lines(js`const ${it} = new ${type}();`, ...steps, `return ${it};`)}\n}`;
  out.edit({
    op: "statement",
    at: statement,
    side: "after",
    code: js`${out.runtime("defineAspect")}(${join([literal(decl.key), type, ...(standsAlone ? [make] : [])], ", ")});`,
  });
}

/** The type becomes a key. */
function rewriteLookup(output: Output, { lookup, wanted }: ResolvedLookup): void {
  const file = output.context.fileAt(lookup.place);
  if (!file) return;
  const out = output.of(file);
  const { type } = wanted;
  const request = object({
    key: literal(runTimeKey(wanted)),
    qualifiers: wanted.qualifiers.length > 0 && literal(wanted.qualifiers),
  });
  const name = lookup.name ? [quote(lookup.name.span)] : wanted.name === undefined ? [] : [literal(wanted.name)];
  const wish = type.kind === "named" ? `${lowerFirst(type.decl.name)}Type` : "type";
  out.edit({
    op: "arguments",
    at: lookup.place,
    list: lookup.list,
    code: join([out.constant(wish, request, output.imports.isInCycle(file)), ...name], ", "),
  });
}
