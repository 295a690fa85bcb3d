import type ts from "typescript";
import { awaited } from "../hierarchy.js";
import type { Call, ContainerCall, Lookup, Provision, ScopeCall } from "../model.js";
import { typeOf, UNKNOWN } from "../types.js";
import { evaluate } from "./constants.js";
import { nameCalledBy } from "./links.js";
import { finalSymbol } from "./markers.js";
import type { Reader } from "./reader.js";
import { readTags } from "./tags.js";
import { readType } from "./types.js";

export interface ContainerCalls {
  readonly containerCalls: ContainerCall[];
  readonly provisions: Provision[];
  readonly lookups: Lookup[];
  readonly scopeCalls: ScopeCall[];
}

/** What the project's text shows, so that the checker is asked only about calls that could be ours. */
export interface Hints {
  /** Every name under which `createContainer` or `provide` is imported or kept. */
  readonly functionNames: ReadonlySet<string>;
  readonly hasContainers: boolean;
}

const METHODS = new Set(["get", "getAsync", "getAll", "runInScope"]);

export function readContainerCalls(reader: Reader, calls: readonly ts.CallExpression[], hints: Hints): ContainerCalls {
  const { ts } = reader;
  const found: ContainerCalls = { containerCalls: [], provisions: [], lookups: [], scopeCalls: [] };
  for (const node of calls) {
    const callee = reader.bare(node.expression);
    const name = nameCalledBy(reader, node);
    const [first, second] = node.arguments;
    if (hints.functionNames.has(name)) {
      const ours = reader.ourName(finalSymbol(reader, callee));
      if (ours === "provide") found.provisions.push(readProvision(reader, node));
      if (ours === "createContainer")
        found.containerCalls.push({
          ...readCall(reader, node),
          options: first && evaluate(reader, first),
          blocksFile: ts.isAwaitExpression(reader.wrapped(node).parent) && !ts.findAncestor(node, ts.isFunctionLike),
        });
    } else if (
      METHODS.has(name) &&
      (hints.hasContainers || node.typeArguments) &&
      ts.isPropertyAccessExpression(callee) &&
      isContainerMethod(reader, callee)
    ) {
      const container = evaluate(reader, callee.expression);
      if (name === "runInScope") found.scopeCalls.push({ container, provisions: second && evaluate(reader, second) });
      else found.lookups.push({ ...readLookup(reader, node), method: name as Lookup["method"], container });
    }
  }
  return found;
}

function isContainerMethod(reader: Reader, callee: ts.PropertyAccessExpression): boolean {
  const symbol = reader.symbolAt(callee);
  const holder = symbol?.declarations?.[0]?.parent as ts.InterfaceDeclaration | undefined;
  return holder?.name?.text === "Container" && reader.ourName(symbol) !== undefined;
}

export function readCall(reader: Reader, node: ts.CallExpression): Call {
  return {
    place: reader.placeOf(node),
    callee: reader.spanOf(node.expression),
    list: { start: node.arguments.pos, end: node.end - 1 },
    args: node.arguments.map((argument) => reader.spanOf(argument)),
  };
}

function readLookup(reader: Reader, node: ts.CallExpression): Omit<Lookup, "method" | "container"> {
  const { ts, checker } = reader;
  const written = node.typeArguments?.[0];
  const [first, second] = node.arguments;
  const takesClass =
    first !== undefined &&
    (second !== undefined ||
      !checker.isTypeAssignableTo(
        checker.getNonNullableType(checker.getTypeAtLocation(first)),
        checker.getStringType(),
      ));
  const given = takesClass ? evaluate(reader, first) : undefined;
  const nameNode = takesClass ? second : first;
  const inferred = () => {
    const result = readType(reader, checker.getNonNullableType(checker.getTypeAtLocation(node)));
    const method = nameCalledBy(reader, node);
    return method === "getAll" && result.kind === "array"
      ? result.element
      : method === "getAsync"
        ? awaited(result)
        : result;
  };
  const isLiteralClass = given?.kind === "class";
  const isDynamic = takesClass && !isLiteralClass && !ts.isSpreadElement(first);
  return {
    ...readCall(reader, node),
    type:
      isLiteralClass && !(written && given.decl.typeParameters.length > 0)
        ? typeOf(given.decl)
        : written
          ? readType(reader, checker.getTypeFromTypeNode(written))
          : inferred(),
    tags: readTags(reader, written),
    isDynamic,
    name: nameNode && { span: reader.spanOf(nameNode), constant: evaluate(reader, nameNode) },
  };
}

export function readProvision(reader: Reader, node: ts.CallExpression): Provision {
  const known = reader.provisions.get(node);
  if (known) return known;
  const { checker } = reader;
  const written = node.typeArguments?.[0];
  const [value, name] = node.arguments;
  const type = written
    ? checker.getTypeFromTypeNode(written)
    : value && checker.getBaseTypeOfLiteralType(checker.getTypeAtLocation(value));
  const provision = {
    ...readCall(reader, node),
    type: type ? readType(reader, type) : UNKNOWN,
    tags: readTags(reader, written),
    name: name && evaluate(reader, name),
  };
  reader.provisions.set(node, provision);
  return provision;
}
