/**
 * The fast path of asynchronous around advice. What it does before and after its one `await jp.proceed()` becomes plain
 * methods of its class, which an `async` method calls around its own body. So a call makes one promise and not three.
 */
import type { Advice } from "../advice/aspects.js";
import { takesContext } from "../advice/interceptors.js";
import type { CopyInput, Member } from "../model/declarations.js";
import type { Outline, Stretch } from "../model/syntax.js";
import { copyOf, CopyWriter, factsOf } from "./advice-copies.js";
import { js, lines, quote, type Edit } from "./edits.js";
import type { Output } from "./output.js";

export interface Part {
  readonly name: string;
  /** It takes these, then the advice's parameters in `bound`, what `before` returned, and the result or error. */
  readonly inputs: readonly CopyInput[];
  readonly bound: readonly string[];
  readonly takesKept: boolean;
  readonly takesOutcome: boolean;
}

const STAGES = { before: "Before", after: "After", catch: "Catch", finally: "Finally" } as const;

/** `after` and `catch` return the call's result. */
export type Parts = { readonly [Stage in keyof typeof STAGES]?: Part };

export function partsOf(output: Output, { kind, member, isOverridden }: Advice): Parts | undefined {
  const { body } = member;
  const outline = kind === "Around" && !isOverridden && body?.async && !body.asterisk && member.contextUses?.outline;
  if (!outline || body.writesParameters || body.usesSuper || !copyOf(output, member)) return undefined;
  if (
    factsOf(member).readsArguments ||
    body.parameters.some(({ identifier, initializer }) => !identifier || initializer)
  )
    return undefined;
  return output.once(member, "parts", () =>
    Object.fromEntries(
      (Object.keys(STAGES) as (keyof Parts)[]).flatMap((stage) => {
        const stretch = outline[stage];
        return stretch ? [[stage, writePart(output, member, outline, stage, stretch)]] : [];
      }),
    ),
  );
}

function writePart(
  output: Output,
  member: Member,
  { kept }: Outline,
  stage: keyof Parts,
  stretch: Stretch,
): Part | undefined {
  const { owner, file, parameters, contextUses } = member;
  if (!owner || !file) return undefined;
  const { span, mentions, outcome } = stretch;
  const out = output.of(file);
  const writer = new CopyWriter(out, undefined, false, takesContext(member));
  const edits = (contextUses?.uses ?? []).flatMap((use): Edit | [] => {
    const code = span && use.span.start >= span.start && use.span.end <= span.end && writer.replacement(use);
    return code ? { op: "replace", at: use.span, as: "expression", code } : [];
  });
  const takesOutcome = outcome !== undefined && mentions.has(outcome);
  const takesKept = stage !== "before" && kept.some((name) => mentions.has(name));
  const bound = parameters.slice(1).flatMap(({ name }) => (mentions.has(name) ? [name] : []));
  const values = kept.length === 1 ? kept.join() : `[${kept.join(", ")}]`;
  const list = [
    ...writer.inputs.map((input) => out.local(input)),
    ...bound,
    ...(takesKept ? [values] : []),
    ...(takesOutcome ? [outcome] : []),
  ];
  const statements = lines(
    span && quote(span, "statements", edits),
    stage === "before" && kept.length > 0 && `return ${values};`,
  );
  const name = writer.nameFor(owner, member.name + STAGES[stage]);
  output.addMember(owner, "last", js`${name}(${list.join(", ")}) {\n${statements}\n}`);
  return { name, inputs: writer.inputs, bound, takesKept, takesOutcome };
}
