/** Which bean an injection point gets, for its hover and for go-to-definition. */
import type ts from "typescript";
import { append } from "../../context.js";
import { some } from "../../diagnostics/messages/message.js";
import type { Choice } from "../../insight/descriptions.js";
import { choiceOf, givenBy, pointsOf } from "../../insight/wiring.js";
import { CHOICES } from "../../insight/words.js";
import { behindProviders, type Graph, type Node, type Source } from "../../wiring/graph.js";
import { type Cursor, isSamePlace, type Jump, placeOf } from "./cursor.js";
import { atMost, code, link, list, paragraphs, type Parts, text } from "./markdown.js";
import type { Planned } from "./planner.js";
import { beanTarget, isReachable } from "./targets.js";

const LOOKUPS = new Set(["get", "getAsync", "getAll"]);

interface Answer {
  readonly graph: Graph;
  readonly source: Source;
  readonly chosenBy: Choice;
  /** Subclasses share an inherited point, and may each get another bean. */
  readonly asker?: string;
}

export function beansAt(cursor: Cursor): Jump | undefined {
  const point = pointAt(cursor);
  const planned = point && cursor.planned();
  if (!planned) return undefined;
  const beans = new Set(answersTo(planned, point).flatMap(({ source }) => givenBy(source).map(({ bean }) => bean)));
  return {
    span: placeOf(cursor.token),
    targets: [...beans].map((bean) => beanTarget(planned, bean)).filter(isReachable),
  };
}

export function injectionAt(cursor: Cursor): Parts | undefined {
  const point = pointAt(cursor) ?? pointBehind(cursor);
  const planned = point && cursor.planned();
  if (!planned) return undefined;
  const groups = new Map<string, Answer[]>();
  for (const answer of answersTo(planned, point)) {
    const parts = describe(planned, answer);
    if (parts) append(groups, JSON.stringify(parts), answer);
  }
  const whose = ({ graph, asker }: Answer) =>
    `${asker ? `${code(asker)} in ` : ""}the container at ${code(planned.context.model.where(graph.call.place))}`;
  const write = (answers: Answer[]) => [
    ...(groups.size > 1 ? text(`For ${some(answers.map(whose))}: `) : []),
    ...describe(planned, answers[0]!)!,
  ];
  return groups.size > 0 ? paragraphs(atMost([...groups.values()], write)) : undefined;
}

/** The name of the parameter or field whose name or type the cursor is in, or the call of `get`. */
function pointAt({ ts, token }: Cursor): ts.Node | undefined {
  if (!ts.isMemberName(token) && !ts.isTypeNode(token) && !ts.isStringLiteralLike(token)) return undefined;
  for (let node: ts.Node = token; node.parent; node = node.parent) {
    const { parent } = node;
    if (ts.isPropertyDeclaration(parent) || (ts.isParameter(parent) && ts.isClassElement(parent.parent)))
      return node === parent.name || node === parent.type ? parent.name : undefined;
    if (ts.isCallExpression(parent)) {
      const callee = parent.expression;
      const isLookup = ts.isPropertyAccessExpression(callee) && LOOKUPS.has(callee.name.text);
      return isLookup && token.pos >= callee.name.pos ? parent : undefined;
    }
    if (ts.isBlock(parent)) break;
  }
  return undefined;
}

/** For `this.mailer`, the point that fills it. */
function pointBehind({ ts, token, planned }: Cursor): ts.Node | undefined {
  if (!ts.isPropertyAccessExpression(token.parent) || token.parent.name !== token) return undefined;
  const declaration = planned()?.compiler.program.getTypeChecker().getSymbolAtLocation(token)?.valueDeclaration;
  return declaration && (ts.isParameter(declaration) || ts.isPropertyDeclaration(declaration))
    ? declaration.name
    : undefined;
}

function answersTo({ wiring, insight }: Planned, name: ts.Node): Answer[] {
  const place = placeOf(name);
  const lookups = wiring.lookups.flatMap(({ lookup, answers }) => (isSamePlace(lookup.place, place) ? answers : []));
  const points = wiring.graphs
    .flatMap(({ nodes }) => [...nodes.values()].flatMap(pointsOf))
    .filter(({ request, via }) => via !== "owner" && isSamePlace(request.place, place));
  return [
    ...lookups.map((answer) => ({ ...answer, chosenBy: choiceOf(answer.source) })),
    ...points.map((point) => {
      const { graph, bean } = point.node;
      return { graph, source: point.source, asker: bean.label, chosenBy: insight.wiring.dependency(point).chosenBy };
    }),
  ];
}

/** Undefined for what the type says already, such as the container itself. */
function describe(planned: Planned, { source, chosenBy }: Answer): Parts | undefined {
  const last = behindProviders(source);
  const gets = last === source ? "Gets" : "Provides";
  const bean = (node: Node) => [
    ...link(planned, beanTarget(planned, node.bean)),
    ...text(`, ${planned.insight.wiring.bean(node).lifetime}`),
  ];
  const beans = list(atMost(givenBy(last), bean));
  switch (last.kind) {
    case "bean":
      return [...text(`${gets} the bean `), ...bean(last.node), ...text(`: ${CHOICES[chosenBy]}`)];
    case "list":
      return beans.length > 0 ? [...text(`${gets} these beans:`), ...beans] : text(`${gets} an empty list.`);
    case "failed":
      return beans.length > 0 ? [...text("Several beans fit:"), ...beans] : text("No bean fits.");
    case "untraced":
      return text(`${gets} a bean of a parent container, which only the run can tell.`);
    case "plain":
      if (last.asked.form === "value") return text(`${gets} the value ${code(last.asked.key)}.`);
      return last.asked.form === "nothing" ? text(`${gets} no bean.`) : undefined;
    default:
      return undefined;
  }
}
