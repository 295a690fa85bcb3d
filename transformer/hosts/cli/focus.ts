/** Finds what `--aspect` names. */
import { didYouMean, some } from "../../diagnostics/messages/message.js";
import { closest } from "../../diagnostics/suggest.js";
import type { Focus } from "../../insight/explanation.js";
import type { Insight } from "../../insight/index.js";
import type { PlannedProgram } from "../planned-program.js";
import { UsageError } from "./command.js";
import { askEach } from "./insights.js";

const MOST_LISTED = 10;

/** For each project. One that lacks the aspect has a focus with no holders, and if all do, the name is refused. */
export function focusesOn(programs: readonly PlannedProgram[], typed: string): Map<PlannedProgram, Focus> {
  const found = askEach(programs, (insight) => lookUp(insight, typed));
  if (found.some(({ value }) => value.focus.holders.length > 0))
    return new Map(found.map(({ program, value }) => [program, value.focus]));
  const all = (key: "names" | "advisers") => [...new Set(found.flatMap(({ value }) => value[key]))];
  const advice =
    didYouMean(closest(typed, all("names"))) || `The project has ${some(all("advisers"), MOST_LISTED) || "none"}.`;
  throw new UsageError(`There is no aspect, interceptor or advice named ${typed}. ${advice}`);
}

function lookUp({ weaving, naming }: Insight, typed: string): { focus: Focus; names: string[]; advisers: string[] } {
  const known = new Map<string, Focus>();
  for (const decl of weaving.advisers()) {
    const holders = [naming.ofClass(decl)];
    for (const name of [...holders, decl.qualifiedName.join(".")]) {
      known.set(name, { holders });
      for (const { member } of weaving.adviceOf(decl))
        known.set(`${name}.${member.name}`, { holders, method: member.name });
    }
  }
  return {
    focus: known.get(typed) ?? { holders: weaving.advisersOf(typed).map((decl) => naming.ofClass(decl)) },
    names: [...known.keys()],
    advisers: weaving.advisers().map((decl) => naming.ofClass(decl)),
  };
}
