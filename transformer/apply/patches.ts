/** What each kind of edit does to the text of its node. */
import type ts from "typescript";
import type { Code, Edit, Span } from "../weave/edits.js";
import { isFunction } from "./functions.js";
import type { Printer } from "./printer.js";
import { lacksSemicolon } from "./punctuation.js";
import type { Scope } from "./scope.js";
import type { Source } from "./session.js";
import { writeCode, writeExpression } from "./write-code.js";

export type TextScope = Scope<Source & { readonly out: Printer }>;

/** Something to write in place of a span, which may be empty. */
export interface Patch extends Span {
  write?(): void;
}

/** Of two patches at one offset, the earlier in the list is written first. */
export function writePatched({ session: { out } }: TextScope, { start, end }: Span, patches: readonly Patch[]): void {
  let done = start;
  for (const patch of patches.toSorted((a, b) => a.start - b.start)) {
    out.copy(done, patch.start);
    patch.write?.();
    done = Math.max(done, patch.end);
  }
  out.copy(done, end);
}

export function spanOf(node: ts.Node): Span {
  return { start: node.getStart(), end: node.end };
}

function insert(offset: number, write: () => void): Patch {
  return { start: offset, end: offset, write };
}

function insertText({ session: { out } }: TextScope, offset: number, text: string): Patch {
  return insert(offset, () => out.write(text, offset));
}

/** For statements or members. Each gets its semicolon, since what follows it may no longer be what ended it. */
export function patchList(scope: TextScope, list: readonly ts.Node[]): Patch[] {
  const { ts, file, out } = scope.session;
  return list.flatMap((node) => {
    const isKept = !isErased(scope, node) && scope.editsOf(node, "replace").length === 0;
    const semicolon = isKept && lacksSemicolon(ts, file.text, node) ? [insert(node.end, () => out.addSemicolon())] : [];
    const neighbours = scope.editsOf(node, "statement");
    const inner = scope.without(...neighbours);
    const beside = (side: "before" | "after") =>
      neighbours.filter((edit) => edit.side === side).map(({ code }) => addBeside(inner, node, side, code));
    return [...beside("before"), ...patchNode(inner, node), ...semicolon, ...beside("after")];
  });
}

/** Adds statements on lines of their own, and leaves the statement's comments with it. */
export function addBeside(scope: TextScope, statement: ts.Node, side: "before" | "after", code: Code): Patch {
  const { ts, file, out } = scope.session;
  const anchor = statement.getStart();
  // A file's first comments stay first: they may be a licence, or pragmas that count only there.
  const above = statement.pos > 0 ? ts.getLeadingCommentRanges(file.text, statement.pos)?.[0]?.pos : undefined;
  const behind = ts.getTrailingCommentRanges(file.text, statement.end)?.at(-1)?.end;
  return insert(side === "before" ? (above ?? anchor) : (behind ?? statement.end), () => {
    const indentation = out.indentationAt(anchor);
    out.startLine(indentation);
    writeCode(scope, { shape: "statements", code, anchor });
    if (side === "before") out.startLine(indentation);
    else out.breakBeforeMore();
  });
}

export function isErased(scope: TextScope, node: ts.Node): boolean {
  return scope.editsOf(node, "erase").length > 0;
}

/** `slot` is where the node will stand, if it is being moved. */
export function patchNode(scope: TextScope, node: ts.Node, slot = node): Patch[] {
  if (!scope.touches(node)) return [];
  if (isErased(scope, node)) return [erase(scope, node)];
  const outermost = scope.editsOf(node, "replace").at(-1);
  if (outermost) return [{ ...spanOf(node), write: () => replace(scope.without(outermost), node, outermost, slot) }];
  const { ts } = scope.session;
  if (isFunction(ts, node)) return patchFunction(scope, node);
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) return patchCall(scope, node);
  if (ts.isClassLike(node)) return patchClass(scope, node);
  if (ts.isPropertyDeclaration(node)) return patchField(scope, node);
  if (ts.isShorthandPropertyAssignment(node) && scope.touches(node.name)) {
    return [insertText(scope, node.getStart(), `${node.name.text}: `), ...patchChildren(scope, node)];
  }
  return patchChildren(scope, node);
}

function patchChildren(scope: TextScope, node: ts.Node, except?: ts.Node | readonly ts.Node[]): Patch[] {
  const found: Patch[][] = [];
  const add = (child: ts.Node) => void (child !== except && found.push(patchNode(scope, child)));
  scope.session.ts.forEachChild(node, add, (list) => {
    if (list === (node as Partial<ts.Block>).statements) found.push(patchList(scope, list));
    else if (list !== except) list.forEach(add);
  });
  return found.flat();
}

/** Whether a statement is the body of an `if`, a loop or a label, where there is room for exactly one. */
function standsAlone(statement: ts.Node): boolean {
  return !("statements" in statement.parent);
}

function erase(scope: TextScope, node: ts.Node): Patch {
  const { ts, file, out } = scope.session;
  const { start, end } = spanOf(node);
  if (ts.isStatement(node) && standsAlone(node)) return { start, end, write: () => out.write("{}", start) };
  // In `return @Mark class {}`, a comment after the decorator could hold a line break that ends the statement.
  const gap = ts.isClassExpression(node.parent) ? /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y : /[ \t]*(?:\r?\n[ \t]*)?/y;
  gap.lastIndex = end;
  return { start, end: end + gap.exec(file.text)![0].length };
}

function replace(scope: TextScope, node: ts.Node, { as, at, code }: Edit & { op: "replace" }, slot: ts.Node): void {
  const anchor = at.start;
  if (as === "expression") writeExpression(scope, code, anchor, slot);
  else if (as === "name") writeCode(scope, { shape: "name", code, anchor });
  else writeCode(scope, { shape: "statements", code: standsAlone(node) ? braced(code) : code, anchor });
}

export function braced(code: Code): Code {
  return ["{\n", ...code, "\n}"];
}

function patchFunction(scope: TextScope, fn: ts.FunctionLikeDeclaration): Patch[] {
  const edit = scope.onlyEditOf(fn, "body");
  if (!edit) return patchChildren(scope, fn);
  const inner = scope.without(edit);
  const header = inner.with(edit.header);
  const body = spanOf(fn.body!);
  const write = () => writeCode(inner, { shape: "statements", code: braced(edit.code), anchor: anchorOf(fn) });
  return [...patchChildren(header, fn, fn.body), { ...body, write }];
}

function patchCall(scope: TextScope, call: ts.CallExpression | ts.NewExpression): Patch[] {
  const edit = scope.onlyEditOf(call, "arguments");
  if (!edit) return patchChildren(scope, call);
  const { out } = scope.session;
  const anchor = edit.at.start;
  const write = () => {
    out.write("(", anchor);
    writeCode(scope.without(edit), { shape: "expressions", code: edit.code, anchor });
    out.write(")", anchor);
  };
  const start = call.arguments ? call.arguments.pos - 1 : call.end;
  return [...patchChildren(scope, call, call.arguments), { start, end: call.end, write }];
}

function patchField(scope: TextScope, field: ts.PropertyDeclaration): Patch[] {
  const edit = scope.onlyEditOf(field, "initializer");
  if (!edit) return patchChildren(scope, field);
  const anchor = anchorOf(field);
  const write = () => {
    scope.session.out.write(" = ", anchor);
    writeCode(scope.without(edit), { shape: "expressions", code: edit.code, anchor });
  };
  const mark = field.exclamationToken ? [spanOf(field.exclamationToken)] : [];
  return [...patchChildren(scope, field), ...mark, insert(edit.after, write)];
}

function patchClass(scope: TextScope, node: ts.ClassLikeDeclaration): Patch[] {
  const { out } = scope.session;
  const anchor = anchorOf(node);
  const edits = scope.editsOf(node, "member");
  const added = (side: "first" | "last", offset: number) =>
    edits
      .filter((edit) => edit.side === side)
      .map((edit) =>
        insert(offset, () => {
          const outer = out.indentationAt(node.getStart());
          out.startLine(outer + out.step);
          writeCode(scope.without(edit), { shape: "members", code: edit.code, anchor });
          if (side === "last") out.startLine(outer);
          else out.breakBeforeMore();
        }),
      );
  return [
    ...patchChildren(scope, node, node.members),
    ...added("first", node.members.pos),
    ...patchList(scope, node.members),
    ...added("last", node.end - 1),
  ];
}

/** Where a stack trace should point for code that is generated into a declaration: at its name, not its decorators. */
function anchorOf(node: ts.NamedDeclaration): number {
  return (node.name ?? node).getStart();
}
