/** A large graph declares its plain singletons as data: at start-up, JSON is read much faster than code is compiled. */
import { observersOf, priorityOf, requestsOf, type ClassRecipe } from "../../wiring/bean.js";
import { needsOf, type Node } from "../../wiring/graph.js";
import { js, literal, type Code } from "../edits.js";
import { array } from "./notation.js";
import type { WiringScope } from "./wiring-scope.js";

/** Below this, a statement for each bean costs little and reads better. */
const LEAST_ROWS = 100;

/** A singleton that `new` makes from its needs, with nothing else to it. */
function isPlain({ wiring }: WiringScope, node: Node): boolean {
  const { bean, sources } = node;
  const { recipe } = bean;
  if (recipe.kind !== "class" || bean.scope !== "singleton" || recipe.isDisposable) return false;
  const extras = [bean.qualifiers, recipe.setUp, recipe.tearDown, observersOf(bean)];
  return (
    extras.every(({ length }) => length === 0) &&
    priorityOf(bean) === 0 &&
    requestsOf(bean).length === recipe.parameters.length &&
    recipe.fields.length === 0 &&
    recipe.parameters.every((request) => sources.get(request)?.kind === "bean" && !request.isRest) &&
    wiring.inventory.globs.size === 0 &&
    wiring.advised.aspectsOf(bean).size === 0
  );
}

/** The statement that declares the table, and the beans that are left to statements of their own. */
export function declareTable(scope: WiringScope): { table?: Code; others: readonly Node[] } {
  const { order } = scope.schedule;
  const rows = new Map<Node, number>();
  for (const node of order.length >= LEAST_ROWS ? order : []) {
    if (isPlain(scope, node) && needsOf(node).every((need) => rows.has(need))) rows.set(node, rows.size);
  }
  if (rows.size < LEAST_ROWS) return { others: order };

  const name = scope.out.unique("singletons");
  for (const [node, index] of rows) scope.setName(node, `${name}[${index}]`);
  const nodes = [...rows.keys()];
  const data = nodes.map((node) => [
    node.bean.name,
    scope.keysOf(node),
    needsOf(node).map((need) => rows.get(need)),
    ...[scope.positionOf(node) ?? []].flat(),
  ]);
  const classes = array(nodes.map(({ bean }) => scope.classOf((bean.recipe as ClassRecipe).decl)));
  return {
    table: js`const ${name} = ${scope.out.runtime("table")}(${scope.container}, ${classes}, ${literal(JSON.stringify(data))});`,
    others: order.filter((node) => !rows.has(node)),
  };
}
