import type ts from "typescript";
import type { AnnotationUse } from "../markers.js";
import type { Reader } from "./reader.js";

export function readDocAnnotations(_reader: Reader, _node: ts.Node): AnnotationUse[] {
  return [];
}
