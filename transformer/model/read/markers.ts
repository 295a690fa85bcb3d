import type ts from "typescript";
import type { CheckerSymbol } from "../../compiler-view.js";
import { once } from "../../lazy.js";
import type { Meaning, AnnotationDecl, AnnotationUse, Constant, Marker, MarkerName, Scope } from "../markers.js";
import { MARKER_NAMES } from "../markers.js";
import { annotationOfSymbol, withImplied } from "./annotations.js";
import { evaluate, javaScriptFor } from "./constants.js";
import { readDecl } from "./declarations.js";
import { readDocAnnotations } from "./doc-tags.js";
import { isGlobal } from "./names.js";
import type { Reader } from "./reader.js";
import { readType } from "./types.js";

export interface Marks {
  readonly markers: readonly Marker[];
  readonly annotations: readonly AnnotationUse[];
  /** Whether another library's decorator stands there too. */
  readonly isDecorated: boolean;
}

const LIFETIME_OPTIONS = ["name", "initMethod", "destroyMethod"];

export function isMarkerName(name: string | undefined): name is MarkerName {
  return (MARKER_NAMES as readonly (string | undefined)[]).includes(name);
}

/** Follows `const Short = Long`, so that a marker is known however it got its name. */
export function finalSymbol(reader: Reader, expression: ts.Expression): CheckerSymbol | undefined {
  const { ts } = reader;
  const seen = new Set<CheckerSymbol>();
  let symbol: CheckerSymbol | undefined;
  for (let node: ts.Expression | undefined = expression; node; node = reader.constantInitializer(symbol)) {
    const name = reader.bare(node);
    if (!ts.isIdentifier(name) && !ts.isPropertyAccessExpression(name)) break;
    symbol = reader.symbolAt(name);
    const declaration = symbol?.valueDeclaration;
    if (declaration && ts.isBindingElement(declaration) && ts.isObjectBindingPattern(declaration.parent)) {
      const key = (declaration.propertyName ?? declaration.name) as ts.Identifier;
      symbol = reader.resolved(reader.checker.getTypeAtLocation(declaration.parent).getProperty(key.text)) ?? symbol;
    }
    if (!symbol || seen.has(symbol) || reader.ourName(symbol)) break;
    seen.add(symbol);
  }
  return symbol;
}

/** What a decorator is, if it is ours to erase. */
export function identify(
  reader: Reader,
  decorator: ts.Decorator,
): { what: MarkerName | AnnotationDecl; args: readonly ts.Expression[] } | undefined {
  const expression = reader.bare(decorator.expression);
  const isCall = reader.ts.isCallExpression(expression);
  const symbol = finalSymbol(reader, isCall ? expression.expression : expression);
  const name = reader.ourName(symbol);
  const what = isMarkerName(name) ? name : annotationOfSymbol(reader, symbol);
  return what && { what, args: isCall ? expression.arguments : [] };
}

export function readMarks(reader: Reader, node: ts.Node): Marks {
  const { ts } = reader;
  const markers: Marker[] = [];
  const annotations = readDocAnnotations(reader, node);
  let isDecorated = false;
  for (const decorator of ts.getDecorators(node as ts.HasDecorators) ?? []) {
    const { what, args = [] } = identify(reader, decorator) ?? {};
    const place = reader.placeOf(decorator);
    if (typeof what === "string") {
      markers.push({
        name: what,
        place,
        args: args.flatMap((arg) => spread(reader, arg)),
        scope: scopeAt(reader, decorator),
      });
    } else if (what) {
      const given = what.markers.length > 0 ? args.flatMap((arg) => optionsForMarker(reader, arg)) : [];
      markers.push(...what.markers.map((name) => ({ name, place, args: given, scope: scopeAt(reader, decorator) })));
      const holder = ts.findAncestor(node, ts.isClassLike);
      const options = args[0] && readOptions(reader, args[0], holder);
      annotations.push({
        annotation: what,
        place,
        holder: holder && readDecl(reader, holder),
        isImplied: false,
        options,
      });
    } else isDecorated = true;
  }
  return { markers, annotations: withImplied(annotations), isDecorated };
}

/** Options that only the run can tell count if they may hold a marker's, so that reading that one reports them. */
function optionsForMarker(reader: Reader, argument: ts.Expression): Constant[] {
  const value = evaluate(reader, argument);
  const mayHold = (name: string) => reader.checker.getTypeAtLocation(argument).getProperty(name);
  return value.kind === "object" || (value.kind === "unknown" && LIFETIME_OPTIONS.some(mayHold)) ? [value] : [];
}

function spread(reader: Reader, argument: ts.Expression) {
  const isSpread = reader.ts.isSpreadElement(argument);
  const constant = evaluate(reader, isSpread ? argument.expression : argument);
  return isSpread && constant.kind === "array" ? constant.items : [constant];
}

function readOptions(
  reader: Reader,
  options: ts.Expression,
  holder: ts.ClassLikeDeclaration | undefined,
): AnnotationUse["options"] {
  const { ts } = reader;
  const mentions = (node: ts.Node): boolean =>
    ts.isIdentifier(node)
      ? node.text === holder?.name?.text
      : !ts.isFunctionLike(node) && Boolean(ts.forEachChild(node, mentions));
  const isLiteral = (node: ts.Node): boolean =>
    ts.isPropertyAssignment(node)
      ? isLiteral(node.initializer)
      : !ts.isIdentifier(node) && !ts.forEachChild(node, (child) => !isLiteral(child));
  const value = once(() => evaluate(reader, options));
  return {
    span: reader.spanOf(options),
    constant: isLiteral(options) ? javaScriptFor(value()) : undefined,
    get value() {
      return value();
    },
    mentionsHolder: mentions(options),
  };
}

export function scopeAt(reader: Reader, node: ts.Node): Scope {
  const { ts } = reader;
  const { Type, Value, Namespace, Alias } = ts.SymbolFlags;
  const find = ([first = "", ...rest]: readonly string[], flags: ts.SymbolFlags) =>
    rest.reduce(
      (holder, name) => holder && reader.resolved(reader.checker.tryGetMemberInModuleExports(name, holder)),
      reader.resolved(reader.checker.resolveName(first, node, (rest.length > 0 ? Namespace : flags) | Alias, false)),
    );
  return {
    lookUp(path) {
      for (const symbol of [find(path, Type), find(path, Value)]) {
        const meaning = symbol && meaningOf(reader, symbol);
        const declaration = symbol?.declarations?.[0];
        if (meaning && declaration) return { meaning, isGlobal: isGlobal(reader, declaration) };
      }
      return undefined;
    },
  };
}

export function meaningOf(reader: Reader, symbol: CheckerSymbol): Meaning | undefined {
  const annotation = annotationOfSymbol(reader, symbol);
  if (annotation) return { annotation };
  if (symbol.flags & reader.ts.SymbolFlags.Type)
    return { type: readType(reader, reader.checker.getDeclaredTypeOfSymbol(symbol)) };
  const initializer = reader.constantInitializer(symbol);
  const value = initializer && evaluate(reader, initializer);
  if (value?.kind === "annotation") return { annotation: value.decl };
  const instance =
    value?.kind === "class" && reader.checker.getTypeOfSymbol(symbol).getConstructSignatures()[0]?.getReturnType();
  return instance ? { type: readType(reader, instance) } : undefined;
}
