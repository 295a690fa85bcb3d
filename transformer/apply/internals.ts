/** What the tree applier needs of TypeScript beyond its declared API. The tests run it on each supported version. */
import type ts from "typescript";

type TypeScript = typeof ts;

export function parseErrorsOf(file: ts.SourceFile): readonly ts.Diagnostic[] {
  return (file as ts.SourceFile & { parseDiagnostics: readonly ts.Diagnostic[] }).parseDiagnostics;
}

/** Makes a parsed node pass for a made one, or the emitter would read its text from the wrong file. */
export function markSynthesized(ts: TypeScript, node: ts.Node): void {
  const made = node as { pos: number; end: number; flags: ts.NodeFlags };
  made.pos = made.end = -1;
  made.flags |= ts.NodeFlags.Synthesized;
}

/** The emitter starts a block on a new line only if this is set. */
export function markMultiLine(block: ts.Block): void {
  Object.assign(block, { multiLine: true });
}

/** Imports that are added to a script would otherwise reach CommonJS output as they are. */
export function markAsModule(updated: ts.SourceFile): void {
  (updated as { externalModuleIndicator?: unknown }).externalModuleIndicator ??= true;
}

/**
 * TypeScript asks a class's original whether it was decorated, and if so lowers `this` in static initializers to
 * `undefined`. So the original becomes a view of the parsed class that shows no decorators, if none remain. It shares
 * the parsed class's id, by which the checker's facts are found.
 */
export function forgetErasedDecorators(ts: TypeScript, updated: ts.ClassLikeDeclaration): void {
  const parsed = ts.getOriginalNode(updated) as ts.ClassLikeDeclaration;
  const parameters = (node: ts.ClassLikeDeclaration) =>
    node.members.filter(ts.isConstructorDeclaration).flatMap((one) => one.parameters);
  const decorators = (node: ts.ClassLikeDeclaration) =>
    [node, ...parameters(node)].flatMap((one) => ts.getDecorators(one) ?? []);
  if (decorators(updated).length > 0 || decorators(parsed).length === 0) return;

  // Only parsed nodes may show in the view: under `noCheck` the checker walks it to work out those facts.
  const viewOf = <Node extends ts.Node>(node: Node, changes: object): Node => {
    (ts as TypeScript & { getNodeId(node: ts.Node): number }).getNodeId(node);
    // A copy, since making the node a prototype would slow all of the compiler's code that meets it.
    return Object.assign(Object.create(Object.getPrototypeOf(node)), node, changes);
  };
  const undecorated = (node: ts.HasModifiers) => ({ modifiers: ts.getModifiers(node), modifierFlagsCache: 0 });
  const members = parsed.members.map((member) =>
    ts.isConstructorDeclaration(member) && member.parameters.some((one) => ts.getDecorators(one))
      ? viewOf(member, { parameters: member.parameters.map((one) => viewOf(one, undecorated(one))) })
      : member,
  );
  ts.setOriginalNode(updated, viewOf(parsed, { ...undecorated(parsed), members }));
}
