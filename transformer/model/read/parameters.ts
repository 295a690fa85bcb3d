import { once } from "../../lazy.js";
import type { CheckerSignature } from "../../compiler-view.js";
import type { Parameter } from "../declarations.js";
import { readMarks } from "./markers.js";
import type { Reader } from "./reader.js";
import { readTags } from "./tags.js";
import { readType } from "./types.js";

/** The signature may be an inherited one, with the subclass's type arguments put in. */
export function readParameters(reader: Reader, signature: CheckerSignature): Parameter[] {
  const { ts, checker } = reader;
  return signature.parameters.flatMap((symbol, index) => {
    const node = symbol.valueDeclaration;
    if (!node || !ts.isParameter(node)) return [];
    const { markers, annotations } = readMarks(reader, node);
    const type = once(() => {
      const declared = checker.getTypeOfSymbol(symbol);
      if (!node.questionToken) return readType(reader, declared);
      const written = node.type && checker.getTypeFromTypeNode(node.type);
      const isInherited = signature !== checker.getSignatureFromDeclaration(node.parent);
      return readType(reader, written && !isInherited ? written : checker.getNonNullableType(declared));
    });
    return {
      name: ts.isIdentifier(node.name) ? node.name.text : `arg${index}`,
      place: reader.placeOf(node.name),
      markers,
      annotations,
      isOptional: node.questionToken !== undefined,
      hasDefault: node.initializer !== undefined,
      isRest: node.dotDotDotToken !== undefined,
      get type() {
        return type();
      },
      get tags() {
        return readTags(reader, node.type);
      },
    };
  });
}
