import type ts from "typescript";
import type { Span } from "../../weave/edits.js";
import type { FunctionSyntax } from "../syntax.js";
import type { Reader } from "./reader.js";
import { isReference } from "./scan.js";

export type Implementation = ts.FunctionLikeDeclaration & { readonly body: ts.ConciseBody };

/** Without TypeScript's `this` parameter. */
export function parametersOf(node: ts.SignatureDeclaration): ts.ParameterDeclaration[] {
  return node.parameters.filter(({ name }) => (name as ts.Identifier).text !== "this");
}

export function isDirective({ ts }: Reader, statement: ts.Statement): boolean {
  return ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression);
}

export function readBody(reader: Reader, node: Implementation): FunctionSyntax {
  const { ts } = reader;
  const span = (part: ts.Node | undefined) => part && reader.spanOf(part);
  const body = reader.spanOf(node.body);
  const statements = ts.isBlock(node.body) ? node.body.statements : [];
  const firstOrdinary = statements.findIndex((statement) => !isDirective(reader, statement));
  const afterDirectives =
    (firstOrdinary < 0 ? statements.at(-1) : statements[firstOrdinary - 1])?.end ?? body.start + 1;
  const superCall = statements.find((statement) => {
    const call = ts.isExpressionStatement(statement) && reader.bare(statement.expression);
    return call && ts.isCallExpression(call) && call.expression.kind === ts.SyntaxKind.SuperKeyword;
  });
  const facts = factsOf(reader, node);
  return {
    // One by one, since a literal that starts with a spread is many times slower to make.
    usesArguments: facts.usesArguments,
    usesSuper: facts.usesSuper,
    assignsSuper: facts.assignsSuper,
    writesParameters: facts.writesParameters,
    returns: facts.returns,
    span: reader.spanOf(node),
    body,
    isExpression: !ts.isBlock(node.body),
    directives: { start: body.start + 1, end: afterDirectives },
    prologue: superCall && { start: afterDirectives, end: superCall.end },
    statements: { start: superCall?.end ?? afterDirectives, end: body.end - 1 },
    callsSuperWithin: facts.callsSuper && !superCall,
    endsWithReturn: statements.at(-1)?.kind === ts.SyntaxKind.ReturnStatement,
    straddlesSuper: superCall && straddling(reader, node.body, superCall),
    isArrow: ts.isArrowFunction(node),
    async: span(reader.modifier(node, ts.SyntaxKind.AsyncKeyword)),
    asterisk: span(node.asteriskToken),
    parameters: parametersOf(node).map((parameter) => ({
      name: reader.spanOf(parameter.name),
      identifier: ts.isIdentifier(parameter.name) ? parameter.name.text : undefined,
      variables: variablesOf(parameter.name),
      initializer: span(parameter.initializer),
      isRest: parameter.dotDotDotToken !== undefined,
      isOptional: parameter.questionToken !== undefined,
      isProperty: ts.isParameterPropertyDeclaration(parameter, node),
    })),
  };
}

export function variablesOf(name: ts.BindingName): string[] {
  return "text" in name
    ? [name.text]
    : [...name.elements].flatMap((element) => ("name" in element ? variablesOf(element.name) : []));
}

function straddling(reader: Reader, body: ts.Node, superCall: ts.Statement): FunctionSyntax["straddlesSuper"] {
  const { ts } = reader;
  const find = (node: ts.Node): FunctionSyntax["straddlesSuper"] => {
    if (node.pos >= superCall.end) return undefined;
    if (!ts.isIdentifier(node)) return ts.forEachChild(node, find);
    const declaration = isReference(ts, node) ? reader.symbolAt(node)?.valueDeclaration : undefined;
    const isLater =
      declaration && declaration.pos >= superCall.end && ts.findAncestor(declaration, (one) => one === body);
    return isLater ? { name: node.text, span: reader.spanOf(node) } : undefined;
  };
  return find(body);
}

function factsOf(reader: Reader, node: Implementation) {
  const { ts } = reader;
  const names = new Set(node.parameters.flatMap(({ name }) => variablesOf(name)));
  const returns: { span: Span; value?: Span }[] = [];
  const facts = {
    usesArguments: false,
    usesSuper: false,
    assignsSuper: false,
    callsSuper: false,
    writesParameters: false,
    returns,
  };

  /** `own`: in the function itself. `lexical`: in it or in arrow functions within it. */
  const visit = (inner: ts.Node, own: boolean, lexical: boolean): void => {
    if (ts.isIdentifier(inner)) {
      if (inner.text === "arguments")
        facts.usesArguments ||= lexical && !ts.isArrowFunction(node) && isReference(ts, inner);
      else if (names.has(inner.text) && inner.pos >= node.body.pos) {
        facts.writesParameters ||=
          isWritten(reader, inner) ||
          ((ts.isFunctionDeclaration(inner.parent) ||
            ts.isVariableDeclaration(inner.parent) ||
            ts.isBindingElement(inner.parent)) &&
            own &&
            inner.parent.name === inner);
      }
    } else if (inner.kind === ts.SyntaxKind.SuperKeyword && lexical) {
      if (ts.isCallExpression(inner.parent)) facts.callsSuper = true;
      else facts.usesSuper = true;
      facts.assignsSuper ||= isWritten(reader, inner.parent);
    } else if (own && ts.isReturnStatement(inner)) {
      returns.push({ span: reader.spanOf(inner), value: inner.expression && reader.spanOf(inner.expression) });
    }
    const isScope = ts.isFunctionLike(inner) || ts.isClassElement(inner);
    ts.forEachChild(inner, (child) => {
      const isInside = isScope && child !== (inner as ts.NamedDeclaration).name;
      visit(child, own && !isInside, lexical && (!isInside || ts.isArrowFunction(inner)));
    });
  };
  for (const part of [...node.parameters, node.body]) visit(part, true, true);
  return facts;
}

/** Whether an assignment, `++`, destructuring or a `for` loop writes to the expression. */
export function isWritten(reader: Reader, expression: ts.Node): boolean {
  const { ts } = reader;
  const Kind = ts.SyntaxKind;
  const node = reader.wrapped(expression);
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    return parent.left === node && kind >= Kind.FirstAssignment && kind <= Kind.LastAssignment;
  }
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
    return parent.operator === Kind.PlusPlusToken || parent.operator === Kind.MinusMinusToken;
  }
  if (ts.isForInStatement(parent) || ts.isForOfStatement(parent)) return parent.initializer === node;
  if (ts.isArrayLiteralExpression(parent)) return isWritten(reader, parent);
  const isElement =
    ts.isSpreadElement(parent) ||
    ts.isSpreadAssignment(parent) ||
    (ts.isShorthandPropertyAssignment(parent) && parent.name === node) ||
    (ts.isPropertyAssignment(parent) && parent.initializer === node);
  return isElement && isWritten(reader, parent.parent);
}
