/** The emitter finds comments by the positions of nodes. These keep the ones that an edit would leave without a node. */
import type ts from "typescript";
import type { Session } from "./session.js";

const LICENCE = /^\/\*!|@license|@preserve|copyright|SPDX-/i;
const BLANK_LINE = /^[^\S\n]*\n\s*\n/;

export function copyComments({ ts }: Session, node: ts.Node, text: string, comments: readonly ts.CommentRange[]): void {
  for (const { kind, pos, end, hasTrailingNewLine } of comments) {
    const inside = text.slice(pos + 2, kind === ts.SyntaxKind.MultiLineCommentTrivia ? end - 2 : end);
    ts.addSyntheticLeadingComment(node, kind, inside, hasTrailingNewLine);
  }
}

/** The comments between a block's last statement and its brace. */
export function closingComments(session: Session, position: number): ts.Statement[] {
  const comments = session.ts.getLeadingCommentRanges(session.file.text, position);
  return comments ? [commentsOnly(session, comments)] : [];
}

/** What stays of an erased statement: a licence that stood on it. */
export function remainsOf(session: Session, statement: ts.Node): ts.Statement {
  const { ts, file } = session;
  const { pos } = ts.getOriginalNode(statement);
  const comments = ts.getLeadingCommentRanges(file.text, pos) ?? [];
  // The emitter itself keeps a file's first comments when a blank line follows them.
  const kept = pos === 0 ? comments.findIndex(({ end }) => BLANK_LINE.test(file.text.slice(end))) + 1 : 0;
  const licences = comments.slice(kept).filter((comment) => LICENCE.test(file.text.slice(comment.pos, comment.end)));
  return commentsOnly(session, licences);
}

function commentsOnly(session: Session, comments: readonly ts.CommentRange[]): ts.Statement {
  const { factory } = session.ts;
  const statement = factory.createNotEmittedStatement(factory.createEmptyStatement());
  copyComments(session, statement, session.file.text, comments);
  return statement;
}
