/** A large graph declares its plain singletons as data: at start-up, JSON is read much faster than code is compiled. */
import type { Node } from "../../wiring/graph.js";
import { js, literal, type Code } from "../edits.js";
import type { Declaration } from "./definitions.js";
import { array } from "./notation.js";
import type { WiringScope } from "./wiring-scope.js";

/** Below this, a statement for each bean costs little and reads better. */
const LEAST_BEANS = 100;

/** The fields of a definition that a row has room for. */
const COLUMNS = new Set(["name", "types", "position", "type", "needs", "advised"]);

export class Table {
  private readonly rows: unknown[][] = [];
  private readonly classes: (Code | string)[] = [];
  /** By the expression for a row's bean. */
  private readonly indexes = new Map<unknown, number>();
  private name?: string;

  constructor(private readonly scope: WiringScope) {}

  /** Adds the bean if a row can say all of its declaration. One that earlier code refers to keeps the name that it has there. */
  takes(node: Node, { fields, needs, isAdded }: Declaration): boolean {
    const { scope, rows, indexes } = this;
    const { type, name, advised } = fields;
    if (scope.schedule.order.length < LEAST_BEANS || !isAdded || !type || !name || scope.hasName(node)) return false;
    const wanted = needs.map((code) => (code.length === 1 ? indexes.get(code[0]) : undefined));
    if (wanted.includes(undefined) || Object.keys(fields).some((key) => fields[key] && !COLUMNS.has(key))) return false;

    const expression = `${(this.name ??= scope.out.unique("singletons"))}[${rows.length}]`;
    scope.setName(node, expression);
    indexes.set(expression, rows.length);
    const position = scope.positionOf(node);
    const rest = advised ? [position, 1] : position === undefined ? [] : [position];
    rows.push([node.bean.name, scope.keysOf(node), wanted, ...rest]);
    this.classes.push(type);
    return true;
  }

  get statement(): Code | undefined {
    if (this.name === undefined) return undefined;
    const { out, container } = this.scope;
    const data = literal(JSON.stringify(this.rows));
    return js`const ${this.name} = ${out.runtime("table")}(${container}, ${array(this.classes)}, ${data});`;
  }
}
