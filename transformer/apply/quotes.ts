import type ts from "typescript";
import type { Quote } from "../weave/edits.js";
import { closingComments } from "./comments.js";
import { isFunction } from "./functions.js";
import { locateQuote, locateStatements, type Path } from "./locate.js";
import type { Session } from "./session.js";
import type { Quotation } from "./template.js";

/** The user's nodes for a quote, after `visit` has applied the edits within them. */
export function quotation(session: Session, quote: Quote, visit: (node: ts.Node) => readonly ts.Node[]): Quotation {
  const { ts } = session;
  const sourceOf = (path: Path) => path.slice(1).find((node) => isFunction(ts, node));
  if (quote.as === "statements") {
    const { path, statements, tail } = locateStatements(session, quote);
    const comments = tail === undefined ? [] : closingComments(session, tail);
    return { nodes: [...statements.flatMap(visit), ...comments], source: sourceOf(path) };
  }
  const path = locateQuote(session, quote, quote.as);
  return { nodes: movable(session, visit(path[0])[0]!), source: sourceOf(path) };
}

function movable(session: Session, node: ts.Node): ts.Node {
  const { ts, file } = session;
  const { factory } = ts;
  if (ts.isIdentifier(node)) {
    // With no position of its own, the copy prints no comments. Its original lets CommonJS output rewrite the name.
    const copy = ts.setOriginalNode(factory.createIdentifier(node.text), node);
    return ts.setSourceMapRange(copy, ts.getSourceMapRange(node));
  }
  // After a generated `return`, a comment's line break would end the statement.
  const { pos } = ts.getCommentRange(node);
  const commented = ts.isExpression(node) && pos >= 0 && ts.getLeadingCommentRanges(file.text, pos);
  return commented ? factory.createParenthesizedExpression(node) : node;
}
