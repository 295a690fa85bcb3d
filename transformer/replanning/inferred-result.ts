/** A body whose function states no result decides that type, and through it types in any other file. */
import type ts from "typescript";
import type { Bodied } from "./changed-body.js";

const MAX_DEPTH = 8;

/** Text that is equal in two programs only if the type is. Undefined for a type that has no name to go by. */
export function inferredResult(
  compiler: { readonly ts: typeof ts; readonly program: ts.Program },
  fn: Bodied,
  placeOf: (fileName: string, offset: number) => string,
): string | undefined {
  if (fn.type) return "stated";
  const { ObjectFlags, TypeFlags } = compiler.ts;
  const checker = compiler.program.getTypeChecker();
  const signature = checker.getSignatureFromDeclaration(fn);
  if (!signature || checker.getTypePredicateOfSignature(signature)) return undefined;

  const simple =
    TypeFlags.Any |
    TypeFlags.Unknown |
    TypeFlags.Never |
    TypeFlags.VoidLike |
    TypeFlags.Null |
    TypeFlags.NonPrimitive |
    TypeFlags.String |
    TypeFlags.Number |
    TypeFlags.BigInt |
    TypeFlags.Literal |
    TypeFlags.ESSymbol |
    TypeFlags.TypeParameter;
  const partsOf = (type: ts.Type): readonly ts.Type[] | undefined => {
    if (type.aliasSymbol) return type.aliasTypeArguments ?? [];
    if (type.isUnion()) return type.types;
    if (type.flags & simple) return [];
    const objectFlags = type.flags & TypeFlags.Object && type.symbol ? (type as ts.ObjectType).objectFlags : 0;
    if (objectFlags & ObjectFlags.Reference) return checker.getTypeArguments(type as ts.TypeReference);
    return objectFlags & ObjectFlags.ClassOrInterface ? [] : undefined;
  };
  const identify = (type: ts.Type, depth: number): string | undefined => {
    const parts = depth < MAX_DEPTH ? partsOf(type)?.map((part) => identify(part, depth + 1)) : undefined;
    if (!parts || parts.includes(undefined)) return undefined;
    const declaration = (type.aliasSymbol ?? type.getSymbol())?.declarations?.[0];
    const place = declaration && placeOf(declaration.getSourceFile().fileName, declaration.pos);
    const text = parts.length === 0 && checker.typeToString(type, undefined, compiler.ts.TypeFormatFlags.NoTruncation);
    // The order of a union's members depends on what the checker met first.
    return `${place} ${type.flags} ${text}<${type.isUnion() && !type.aliasSymbol ? parts.sort() : parts}>`;
  };
  return identify(checker.getReturnTypeOfSignature(signature), 0);
}
