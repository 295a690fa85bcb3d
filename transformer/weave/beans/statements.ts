/** Writes the statements that declare a graph's beans. */
import { js, lines, type Code } from "../edits.js";
import { declarationOf } from "./definitions.js";
import { array } from "./notation.js";
import { Table } from "./table.js";
import type { WiringScope } from "./wiring-scope.js";

/**
 * To emit a name, TypeScript follows the flow of control back through every earlier declaration of its function. With
 * thousands of beans in one function, that would take longer than the rest of the build.
 */
const MOST_IN_A_FUNCTION = 400;

interface Constant {
  readonly name: string;
  readonly statement: Code;
}

export function declareBeans(scope: WiringScope): Code {
  const table = new Table(scope);
  const constants: Constant[] = [];
  for (const node of scope.schedule.order) {
    const declaration = declarationOf(scope, node);
    if (table.takes(node, declaration)) continue;
    const name = scope.nameOf(node);
    constants.push({ name, statement: js`const ${name} = ${declaration.write()};` });
  }
  if (constants.length <= MOST_IN_A_FUNCTION) return lines(table.statement, statementsOf(constants));
  const parts: Code[] = [];
  for (let start = 0; start < constants.length; start += MOST_IN_A_FUNCTION)
    parts.push(declareApart(scope, constants.slice(start, start + MOST_IN_A_FUNCTION)));
  return lines(table.statement, ...parts);
}

function statementsOf(constants: readonly Constant[]): Code {
  return lines(...constants.map(({ statement }) => statement));
}

function declareApart({ out }: WiringScope, constants: readonly Constant[]): Code {
  const part = out.unique("declare");
  const names = array(constants.map(({ name }) => name));
  return js`function ${part}() {\n${statementsOf(constants)}\nreturn ${names};\n}\nconst ${names} = ${part}();`;
}
