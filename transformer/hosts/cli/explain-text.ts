/** Writes descriptions for a terminal. */
import { some } from "../../diagnostics/messages/message.js";
import type * as Described from "../../insight/descriptions.js";
import { ATTACHMENTS, CHOICES, MAKINGS, titleOf } from "../../insight/words.js";
import { append } from "../../context.js";
import type { Paint } from "./terminal.js";

export interface Pen {
  readonly paint: Paint;
  /** A place as the user would open it from where the command runs. */
  where(at: Described.Location): string;
}

/** Paragraphs of lines. */
export type Paragraphs = readonly (readonly string[])[];

const MOST_MISSES = 5;
const MOST_RIVALS = 5;

/** What stands for a dependency that has no parameter or field. */
const UNNAMED = new Map([
  ["owner", "its owner"],
  ["dependsOn", "@DependsOn"],
]);

export function indented(lines: readonly string[], by = 2): string[] {
  return lines.map((line) => " ".repeat(by) + line);
}

/** With `isFocused`, no advice that does not apply is left out. */
export function explanationText(explanation: Described.Explanation, pen: Pen, isFocused: boolean): Paragraphs {
  const { notes, advisers, beans, containers, joinPoints } = explanation;
  const isPlain = (one: Described.ExplainedJoinPoint) =>
    !one.notApplied && one.advice.length === 0 && !one.calledFor && !one.startsFlowOf;
  const plain = joinPoints.filter(isPlain).map((one) => (one.kind === "execution" ? one.name : `the ${titleOf(one)}`));
  return [
    notes,
    ...advisers.map((one) => adviserText(one, pen)),
    ...containers.map((one) => containerText(one, pen)),
    ...beans.map((one) => beanText(one, pen)),
    ...joinPoints.filter((one) => !isPlain(one)).map((one) => joinPointText(one, pen, isFocused)),
    plain.length > 0 ? [`No advice runs at ${[...new Set(plain)].join(", ")}.`] : [],
  ];
}

function heading(title: string, at: Described.Location, { paint, where }: Pen): string {
  return `${paint.bold(title)}  ${paint.dim(where(at))}`;
}

function markerOf({ kind }: Described.AdviceName): string {
  return `@${kind.charAt(0).toUpperCase()}${kind.slice(1)}`;
}

function joinPointText(joinPoint: Described.ExplainedJoinPoint, pen: Pen, isFocused: boolean): string[] {
  const {
    advice,
    calledFor = [],
    onTimeout = [],
    startsFlowOf = [],
    notApplied = [],
    inheritedBy,
    kind,
    name,
  } = joinPoint;
  const { paint } = pen;
  const layers = [...onTimeout, ...advice];
  const step = (label: string, text: string) => `${paint.cyan(label.padEnd(4))}  ${text}`;
  const inFull = (label: string, one: Described.AppliedAdvice) => {
    const order = one.order === undefined ? "" : `, order ${one.order}`;
    const head = `${one.holder}.${one.method}  ${markerOf(one)}${order}  ${paint.dim(pen.where(one.at))}`;
    return [step(label, head), ...indented(reasonsText(one, pen), 8)];
  };
  const isAfter = (one: Described.AppliedAdvice) => one.kind.startsWith("after");
  const steps = [
    ...layers.flatMap((one) => (isAfter(one) ? [] : inFull("in", one))),
    step(kind === "execution" ? "body" : kind, name),
    ...layers.toReversed().flatMap((one) => {
      if (isAfter(one)) return inFull("out", one);
      return one.kind === "before" ? [] : step("out", `${one.holder}.${one.method}  after proceed()`);
    }),
  ];
  return [
    heading(`${titleOf(joinPoint)}${inheritedBy ? `, as ${inheritedBy} inherits it` : ""}`, joinPoint.at, pen),
    ...indented([
      ...calledFor.map((one) => `It is a callback, which is called because of @${one}.`),
      ...(layers.length > 0 ? steps : ["No advice runs here."]),
      ...startsFlowOf.map((one) => `A control flow that ${one} tests for starts here.`),
      ...missesText(notApplied, pen, isFocused),
    ]),
  ];
}

function reasonsText(advice: Described.AppliedAdvice, pen: Pen): string[] {
  const { attachedBy, bindings, kind } = advice;
  const bound = bindings?.map((name) => ` @${name}`).join("") ?? "";
  return [
    ...(attachedBy === "pointcut" ? [] : [`attached by ${ATTACHMENTS[attachedBy]}${bound}`]),
    ...(advice.matched ? [`matched ${advice.matched}`] : []),
    ...throughText(advice, pen),
    ...(advice.options ?? []).map(({ parameter, annotation }) => `with ${parameter} from @${annotation}`),
    ...testText(advice, pen),
    ...(kind === "aroundTimeout" ? [pen.paint.yellow("only when a timer makes the call")] : []),
  ];
}

function throughText({ through }: Described.Selected, { paint, where }: Pen): string[] {
  return through?.map(({ name, at }) => `through ${name}  ${paint.dim(where(at))}`) ?? [];
}

function testText({ test }: Described.Selected, { paint }: Pen): string[] {
  return test ? [paint.yellow(`only if ${test}`)] : [];
}

function missesText(misses: readonly Described.Miss[], pen: Pen, isFocused: boolean): string[] {
  const nameOf = ({ holder, method }: Described.Miss) => (method ? `${holder}.${method}` : holder);
  // A service brings many aspects, and it is no news that a method lacks their annotations.
  const telling = misses.filter(
    ({ at, failures }) => !("library" in at) || failures.some(({ cause }) => cause !== "annotation"),
  );
  const shown = isFocused ? misses : telling.length <= MOST_MISSES ? telling : telling.slice(0, MOST_MISSES - 2);
  const rest = misses.filter((miss) => !shown.includes(miss));
  const lines = shown.flatMap((miss) => [
    `${nameOf(miss)}  ${pen.paint.dim(pen.where(miss.at))}`,
    ...indented(
      miss.failures.flatMap((failure) => [
        failure.clause ? `${failure.clause} fails: ${failure.reason}` : failure.reason,
        ...(isFocused ? indented(throughText(failure, pen)) : []),
      ]),
    ),
  ]);
  if (rest[0]) lines.push(`${some(rest.map(nameOf))}. To ask about one, add --aspect ${rest[0].holder}`);
  return lines.length > 0 ? ["Does not apply:", ...indented(lines)] : [];
}

export function touchText(touch: Described.JoinPointName & Described.Selected, pen: Pen): string[] {
  return [`${titleOf(touch)}  ${pen.paint.dim(pen.where(touch.at))}`, ...indented(testText(touch, pen))];
}

function adviserText({ id, kind, at, order, disabled, bindings, advice }: Described.Adviser, pen: Pen): string[] {
  const facts = [
    `${kind} ${id}`,
    order !== undefined && `order ${order}`,
    bindings && `bound by @${bindings.join(" @")}`,
  ];
  const lines = advice.flatMap((one) => [
    `${one.method}  ${markerOf(one)}${one.pointcut ? `("${one.pointcut}")` : ""}  ${pen.paint.dim(pen.where(one.at))}`,
    ...indented(one.touches.length > 0 ? one.touches.flatMap((touch) => touchText(touch, pen)) : ["applies nowhere"]),
  ]);
  return [
    heading(facts.filter(Boolean).join(", "), at, pen),
    ...indented(disabled ? ['The plugin option "disable" switches it off.'] : lines),
  ];
}

function containerText({ id, at, parent, untracedParent, beans }: Described.Container, pen: Pen): string[] {
  const above = parent ? `, child of ${parent}` : untracedParent ? ", whose parent the build cannot trace" : "";
  const lines = beans.map((bean) => `${bean.id}  ${bean.lifetime}  ${pen.paint.dim(pen.where(bean.at))}`);
  return [heading(`container ${id}${above}`, at, pen), ...indented(lines.length > 0 ? lines : ["It has no beans."])];
}

function beanText({ id, at, heldBy, lackedBy }: Described.ExplainedBean, pen: Pen): string[] {
  // A project may have a container in each test, and most of them say the same.
  const [held, lacked] = [new Map<string, string[]>(), new Map<string, string[]>()];
  for (const one of heldBy) append(held, heldText(one, pen).join("\n"), one.container);
  for (const { container, reason } of lackedBy) append(lacked, reason, container);
  const lines = [
    ...[...held].flatMap(([text, names]) => [`In the container of ${some(names)}:`, ...indented(text.split("\n"))]),
    ...[...lacked].map(([reason, names]) => `Not in the container of ${some(names)}: ${reason}.`),
  ];
  return [heading(`bean ${id}`, at, pen), ...indented(lines.length > 0 ? lines : ["The project makes no container."])];
}

function heldText(bean: Described.HeldBean, pen: Pen): string[] {
  const { name, lifetime, lifecycle, container, qualifiers = [], types } = bean;
  const row = (label: string, texts: readonly string[]) =>
    texts.map((text, index) => `${pen.paint.cyan((index === 0 ? label : "").padEnd(10))} ${text}`);
  const listed = (items: readonly string[] = []) => (items.length > 0 ? [items.join(", ")] : []);
  const marks = [...qualifiers, ...(bean.primary ? ["Primary"] : []), ...(bean.alternative ? ["Alternative"] : [])];
  const askers = bean.neededBy.map(
    (one) =>
      `${one.name}${one.container === container ? "" : ` in ${one.container}`}  ${pen.paint.dim(pen.where(one.at))}`,
  );
  return [
    ...row("lifetime", [`${lifetime}, ${MAKINGS[lifecycle.made]}`]),
    ...row("known as", listed([...types, ...(name ? [`"${name}"`] : []), ...marks.map((mark) => `@${mark}`)])),
    ...row(
      "needs",
      bean.dependencies.flatMap((one) => (one.via === "interceptor" ? [] : dependencyText(one, container, pen))),
    ),
    ...row("needed by", askers),
    ...row("advised by", listed(bean.advisedBy)),
    ...row("observes", bean.observes?.map(({ event, method }) => `${event}, in ${method}`) ?? []),
    ...row("set-up", listed(lifecycle.setUp)),
    ...row("tear-down", listed(lifecycle.tearDown)),
    ...row(
      "wrapped by",
      lifecycle.interceptors.map((one) => `${one.holder}.${one.method}  ${markerOf(one)}`),
    ),
  ];
}

function dependencyText(dependency: Described.HeldBean["dependencies"][number], home: string, pen: Pen): string[] {
  const { name, wants, optional, via, chosenBy, beans, rivals } = dependency;
  const { paint } = pen;
  const given = beans.map(({ bean, container }) =>
    container === home ? bean : `${bean} from the parent ${container}`,
  );
  const asked = UNNAMED.get(via) ?? `${name}${optional ? "?" : ""}: ${wants}`;
  const why = chosenBy === "missing" || chosenBy === "ambiguous" ? paint.red(CHOICES[chosenBy]) : CHOICES[chosenBy];
  const library = dependency.libraries?.map((one) => `, from the library ${one}`).join("") ?? "";
  const lost = rivals
    .slice(0, MOST_RIVALS)
    .map(({ bean, at, reason }) => `not ${bean}: ${reason}  ${paint.dim(pen.where(at))}`);
  return [
    `${asked}${given.length > 0 ? ` = ${given.join(", ")}` : ""}${chosenBy === "fixed" ? "" : ` (${why}${library})`}`,
    ...indented(rivals.length > lost.length ? [...lost, `nor ${rivals.length - lost.length} more`] : lost),
  ];
}
