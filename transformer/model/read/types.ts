import { once } from "../../lazy.js";
import type { CheckerSymbol, CheckerType, Syntax } from "../../compiler-view.js";
import { describe, isNullish, UNKNOWN, type NamedType, type Type } from "../types.js";
import { declOfSymbol, readDecl } from "./declarations.js";
import type { Reader } from "./reader.js";
import { textOfType } from "./type-text.js";

/** Type arguments can nest without end. Below this depth they count as unknown. */
const MAX_DEPTH = 8;

export function readType(reader: Reader, type: CheckerType, depth = 0): Type {
  const known = reader.types.get(type);
  if (known) return known;
  if (depth > MAX_DEPTH) return UNKNOWN;
  const read = convert(reader, type, (inner) => readType(reader, inner, depth + 1));
  // A result that was cut short must not serve a later request that starts higher.
  if (depth === 0 || !("args" in read || "members" in read || "element" in read)) reader.types.set(type, read);
  reader.compilerTypes.set(read, type);
  return read;
}

function convert(reader: Reader, type: CheckerType, inner: (type: CheckerType) => Type): Type {
  const { ts, checker } = reader;
  const { TypeFlags: Flags, SymbolFlags } = ts;
  const named = (symbol: CheckerSymbol | undefined, args: readonly CheckerType[] = []): NamedType | undefined => {
    const decl = symbol && declOfSymbol(reader, symbol);
    return decl && { kind: "named", decl, args: args.slice(0, decl.typeParameters.length).map(inner) };
  };
  const alias = () => named(type.aliasSymbol, type.aliasTypeArguments);

  if (type.flags & (Flags.Any | Flags.Unknown))
    return { kind: "open", name: type.flags & Flags.Any ? "any" : "unknown" };
  if (type.flags & Flags.Boolean) return { kind: "primitive", name: "boolean" };
  if (type.isUnion()) {
    const name = type.flags & Flags.EnumLike ? named(type.getSymbol()) : alias();
    return { kind: "union", members: tidy(type.types.map(inner)), alias: name };
  }
  if (type.isIntersection()) return { kind: "intersection", members: type.types.map(inner), alias: alias() };
  const primitive = primitiveName(ts, type);
  if (primitive) {
    if (type.flags & Flags.BooleanLiteral)
      return { kind: "primitive", name: primitive, literal: checker.typeToString(type) === "true" };
    const literal = type.isStringLiteral() || type.isNumberLiteral() ? type.value : undefined;
    const member = type.flags & Flags.EnumLiteral ? type.getSymbol()?.valueDeclaration : undefined;
    const of = member && ts.isEnumMember(member) ? named(checker.getSymbolAtLocation(member.parent.name)) : undefined;
    return { kind: "primitive", name: primitive, literal, of };
  }
  if (type.flags & Flags.Instantiable) return readTypeParameter(reader, type, inner);
  if (checker.isArrayType(type))
    return {
      kind: "array",
      element: inner(checker.getTypeArguments(type)[0] ?? checker.getAnyType()),
    };

  const objectFlags = type.objectFlags ?? 0;
  const isInstance = objectFlags & (ts.ObjectFlags.ClassOrInterface | ts.ObjectFlags.Reference);
  if (isInstance && (type.getSymbol()?.flags ?? 0) & (SymbolFlags.Class | SymbolFlags.Interface)) {
    const args = objectFlags & ts.ObjectFlags.Reference ? checker.getTypeArguments(type) : [];
    const found = named(type.getSymbol(), args.slice(type.target?.outerTypeParameters?.length ?? 0));
    if (found) return found;
  }
  const text = once(() => textOfType(reader, type));
  const form = once(() =>
    checker.isTupleType(type)
      ? "tuple"
      : type.getCallSignatures().length + type.getConstructSignatures().length > 0
        ? "function"
        : "object",
  );
  return (
    alias() ?? {
      kind: "shape",
      get text() {
        return text();
      },
      get form() {
        return form();
      },
    }
  );
}

/** A type parameter, `this`, or a type that waits for one, such as `T["id"]`. */
function readTypeParameter(reader: Reader, type: CheckerType, inner: (type: CheckerType) => Type): Type {
  const { ts, checker } = reader;
  const declaration = type.flags & ts.TypeFlags.TypeParameter ? type.getSymbol()?.declarations?.[0] : undefined;
  const constraint = once(() => {
    const base = checker.getBaseConstraintOfType(type);
    const read = base && base !== type ? inner(base) : undefined;
    return read?.kind === "open" ? undefined : read;
  });
  if (declaration && !ts.isTypeParameterDeclaration(declaration)) return constraint() ?? UNKNOWN;
  const holder = declaration?.parent;
  const isOfType =
    holder && (ts.isClassLike(holder) || ts.isInterfaceDeclaration(holder) || ts.isTypeAliasDeclaration(holder));
  return {
    kind: "parameter",
    name: declaration ? declaration.name.text : textOfType(reader, type),
    owner: isOfType ? readDecl(reader, holder).key : undefined,
    get constraint() {
      return constraint();
    },
  };
}

function primitiveName({ TypeFlags: Flags }: Syntax, { flags }: CheckerType): string | undefined {
  if (flags & Flags.StringLike) return "string";
  if (flags & Flags.NumberLike) return "number";
  if (flags & Flags.BooleanLike) return "boolean";
  if (flags & Flags.BigIntLike) return "bigint";
  if (flags & Flags.ESSymbolLike) return "symbol";
  if (flags & Flags.Void) return "void";
  if (flags & Flags.Undefined) return "undefined";
  if (flags & Flags.Null) return "null";
  if (flags & Flags.Never) return "never";
  return flags & Flags.NonPrimitive ? "object" : undefined;
}

/** Joins `true | false`, and sorts: the compiler's own order depends on what it happened to check first. */
function tidy(members: readonly Type[]): Type[] {
  const isBoolean = (type: Type) => type.kind === "primitive" && type.name === "boolean";
  const joined: readonly Type[] =
    members.filter(isBoolean).length === 2
      ? [{ kind: "primitive", name: "boolean" }, ...members.filter((one) => !isBoolean(one))]
      : members;
  const texts = new Map(joined.map((type) => [type, (isNullish(type) ? "1" : "0") + describe(type)]));
  return joined.toSorted((a, b) => ((texts.get(a) ?? "") < (texts.get(b) ?? "") ? -1 : 1));
}
