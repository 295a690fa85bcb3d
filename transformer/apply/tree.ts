import type ts from "typescript";
import type { Edit } from "../weave/edits.js";
import { markAsModule } from "./internals.js";
import { ListIndex } from "./list-index.js";
import { countBefore } from "./locate.js";
import { Scope } from "./scope.js";
import type { Session } from "./session.js";
import { generate, visit } from "./visit.js";

/** A `before` transformer that applies each file's edits. It returns a file that has none as it is. */
export function applyToTree(
  ts: Session["ts"],
  edits: ReadonlyMap<string, readonly Edit[]>,
): ts.TransformerFactory<ts.SourceFile> {
  return (context) => (file) => {
    const own = edits.get(file.fileName);
    return own?.length ? applyToFile({ ts, context, file, lists: new ListIndex(ts) }, own) : file;
  };
}

function applyToFile(session: Session, edits: readonly Edit[]): ts.SourceFile {
  const { ts, file } = session;
  const scope = new Scope(session).with(edits.filter(({ op }) => op !== "top"));
  const additions = edits.filter((edit) => edit.op === "top");
  /** The file's statements, after one empty group for what comes before them all. */
  const groups = [[], ...file.statements.map((statement) => [...visit(scope, statement)])];
  for (const { offset, code } of additions) {
    groups[countBefore(session, offset)]!.push(...generate(scope, "statements", code, offset));
  }
  // By the list's range the emitter keeps a licence header at the top and the last comments at the bottom.
  const statements = ts.setTextRange(ts.factory.createNodeArray(groups.flat() as ts.Statement[]), file.statements);
  const updated = ts.factory.updateSourceFile(file, statements);
  if (additions.length > 0) markAsModule(updated);
  return updated;
}
