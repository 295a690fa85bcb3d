/** Finds whether asynchronous advice does nothing but run code before and after one `await jp.proceed()`. */
import type ts from "typescript";
import type { Outline, Stretch } from "../syntax.js";
import { variablesOf, type Implementation } from "./bodies.js";
import type { Reader } from "./reader.js";

/** `call` is the advice's only call of `proceed`. */
export function readOutline(reader: Reader, node: Implementation, call: ts.Node): Outline | undefined {
  const { ts } = reader;
  const holds = (statement: ts.Node) => statement.pos <= call.pos && call.end <= statement.end;
  const { body } = node;
  if (!ts.isBlock(body)) return undefined;
  const index = body.statements.findIndex(holds);
  const middle = body.statements[index];
  if (!middle) return undefined;
  const guard = ts.isTryStatement(middle) ? middle : undefined;
  const [first, ...after] = guard ? guard.tryBlock.statements : body.statements.slice(index);
  const proceeding = first && proceedingIn(reader, first, call, guard !== undefined);
  const caught = guard?.catchClause?.variableDeclaration?.name;
  if (!proceeding || (guard && middle !== body.statements.at(-1)) || (caught && !ts.isIdentifier(caught)))
    return undefined;

  const before = body.statements.slice(0, index);
  const stretches = {
    before: stretchOf(reader, before, false),
    after: stretchOf(reader, proceeding.returns ? [] : after, true),
    catch: stretchOf(reader, guard?.catchClause?.block.statements ?? [], true),
    finally: stretchOf(reader, guard?.finallyBlock?.statements ?? [], false),
  };
  if (!stretches.before || !stretches.after || !stretches.catch || !stretches.finally) return undefined;
  const { mentions } = stretches.before;
  if (!guard && [first, ...after].flatMap((one) => declaredBy(reader, one)).some((name) => mentions.has(name)))
    return undefined;

  // In a function of its own, a later stretch cannot declare a name that it is also given.
  const inner = [...after, ...(guard?.catchClause?.block.statements ?? []), ...(guard?.finallyBlock?.statements ?? [])];
  const outer = [
    ...node.parameters.flatMap(({ name }) => variablesOf(name)),
    ...before.flatMap((one) => declaredBy(reader, one)),
  ];
  if (
    [caught?.text, ...[first, ...inner].flatMap((one) => declaredBy(reader, one))].some(
      (name) => name && outer.includes(name),
    )
  )
    return undefined;

  // Each stretch gets the values of these variables, so it would not see what another assigns.
  const later = [stretches.after, stretches.catch, stretches.finally];
  const isKept = (name: string) => later.some((stretch) => stretch?.mentions.has(name));
  const isConstant = (one: ts.Statement) =>
    ts.isVariableStatement(one) && one.declarationList.flags & ts.NodeFlags.Const;
  if (before.some((one) => !isConstant(one) && declaredBy(reader, one).some(isKept))) return undefined;
  return {
    kept: before.flatMap((one) => declaredBy(reader, one)).filter(isKept),
    before: before.length > 0 ? stretches.before : undefined,
    after: proceeding.returns ? undefined : { ...stretches.after, outcome: proceeding.result },
    catch: guard?.catchClause && { ...stretches.catch, outcome: caught?.text },
    finally: guard?.finallyBlock && stretches.finally,
  };
}

/** `return await call`, `await call` or `const result = await call`. Outside a `try`, also `return call`. */
function proceedingIn(reader: Reader, statement: ts.Statement, call: ts.Node, isGuarded: boolean) {
  const { ts } = reader;
  const awaits = (expression: ts.Expression | undefined) => {
    const bare = expression && reader.bare(expression);
    return bare !== undefined && ts.isAwaitExpression(bare) && reader.bare(bare.expression) === call;
  };
  if (ts.isReturnStatement(statement)) {
    const { expression } = statement;
    return awaits(expression) || (!isGuarded && expression && reader.bare(expression) === call)
      ? { returns: true }
      : undefined;
  }
  if (ts.isExpressionStatement(statement)) return awaits(statement.expression) ? {} : undefined;
  if (!ts.isVariableStatement(statement) || !isPlain(reader, statement.declarationList)) return undefined;
  const [only, other] = statement.declarationList.declarations;
  return only && !other && ts.isIdentifier(only.name) && awaits(only.initializer)
    ? { result: only.name.text }
    : undefined;
}

/** `let` or `const`: `var` reaches beyond its block, and `using` ends with it. */
function isPlain({ ts }: Reader, { flags }: ts.Node): boolean {
  const kind = flags & ts.NodeFlags.BlockScoped;
  return kind === ts.NodeFlags.Let || kind === ts.NodeFlags.Const;
}

function declaredBy({ ts }: Reader, statement: ts.Statement): string[] {
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.flatMap(({ name }) => variablesOf(name));
  const { name } = statement as ts.DeclarationStatement;
  return name && ts.isIdentifier(name) ? [name.text] : [];
}

/** Undefined unless the statements would mean the same as a synchronous function of their own. */
function stretchOf(reader: Reader, statements: readonly ts.Statement[], mayReturn: boolean): Stretch | undefined {
  const { ts } = reader;
  const mentions = new Set<string>();
  const isBound = (node: ts.Node, isOwn: boolean): boolean => {
    if (ts.isIdentifier(node)) mentions.add(node.text);
    const waits = ts.isAwaitExpression(node) || (ts.isForOfStatement(node) && node.awaitModifier !== undefined);
    const leaves = ts.isReturnStatement(node) && !mayReturn;
    if (isOwn && (waits || leaves || (node.kind === ts.SyntaxKind.VariableDeclarationList && !isPlain(reader, node))))
      return true;
    const { name } = node as ts.NamedDeclaration;
    return Boolean(
      ts.forEachChild(node, (child) => isBound(child, isOwn && (!ts.isFunctionLike(node) || child === name))),
    );
  };
  if (statements.some((statement) => isBound(statement, true))) return undefined;
  const [first, last] = [statements[0], statements.at(-1)];
  return { span: first && last && { start: first.pos, end: last.end }, mentions };
}
