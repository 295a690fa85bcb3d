import type ts from "typescript";
import type { CheckerSignature, CheckerType } from "../../compiler-view.js";
import { once } from "../../lazy.js";
import type { Parameter } from "../declarations.js";
import { parametersOf } from "./bodies.js";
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
    return readParameter(reader, node, index, () => {
      const declared = checker.getTypeOfSymbol(symbol);
      if (!node.questionToken) return declared;
      const isInherited = signature !== checker.getSignatureFromDeclaration(node.parent);
      return node.type && !isInherited ? reader.typeWritten(node.type) : checker.getNonNullableType(declared);
    });
  });
}

/** Undefined unless each states its type. Then the checker, which may be another process, need not be asked for the signature. */
export function readStatedParameters(reader: Reader, node: ts.SignatureDeclaration): Parameter[] | undefined {
  const parameters = parametersOf(node);
  if (!parameters.every(({ type }) => type)) return undefined;
  return parameters.map((one, index) => readParameter(reader, one, index, () => reader.typeWritten(one.type!)));
}

function readParameter(
  reader: Reader,
  node: ts.ParameterDeclaration,
  index: number,
  ask: () => CheckerType,
): Parameter {
  const { markers, annotations } = readMarks(reader, node);
  const type = once(() => readType(reader, ask()));
  return {
    name: reader.ts.isIdentifier(node.name) ? node.name.text : `arg${index}`,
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
}
