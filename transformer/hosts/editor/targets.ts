/** Where things are declared. A manifest has no places, so what a library declares is found in its .d.ts files. */
import type ts from "typescript";
import type { Place } from "../../diagnostics/diagnostic.js";
import { labelOf, type Member } from "../../model/declarations.js";
import { Paths } from "../../model/read/paths.js";
import { type Bean, declOf } from "../../wiring/bean.js";
import { placeOf, type Target } from "./cursor.js";
import type { Planned } from "./planner.js";

interface Declared extends Target {
  readonly key: string;
}

export function declaredTarget(planned: Planned, { key, name, place }: Declared): Target {
  return { name, place: (place.library && inDeclarations(planned, key)) || place };
}

export function memberTarget(planned: Planned, member: Member): Target {
  const { owner, place, name } = member;
  return {
    name: labelOf(member),
    place: (place.library && owner && inDeclarations(planned, owner.key, name)) || place,
  };
}

export function beanTarget(planned: Planned, bean: Bean): Target {
  const { label, place, recipe } = bean;
  if (recipe.kind === "producer") return { ...memberTarget(planned, recipe.producer.member), name: label };
  const decl = declOf(bean);
  return { ...(decl ? declaredTarget(planned, decl) : { place }), name: label };
}

/** A library that the option `libraries` brings in has no file in the program, and no import to stand for it. */
export function isReachable({ place }: Target): boolean {
  return place.file !== "";
}

function inDeclarations({ compiler }: Planned, key: string, member?: string): Place | undefined {
  const { ts, program } = compiler;
  const split = key.lastIndexOf("#");
  const paths = new Paths(compiler);
  const file = program
    .getSourceFiles()
    .find((one) => one.isDeclarationFile && paths.moduleKey(one.fileName) === key.slice(0, split));
  const named = (node: ts.Node, name: string): ts.NamedDeclaration | undefined =>
    ts.forEachChild(node, (child) => {
      const own = (child as ts.NamedDeclaration).name;
      if (own) return "text" in own && own.text === name ? (child as ts.NamedDeclaration) : undefined;
      const isHolder = ts.isVariableStatement(child) || ts.isVariableDeclarationList(child) || ts.isModuleBlock(child);
      return isHolder ? named(child, name) : undefined;
    });
  let node: ts.Node | undefined = file;
  for (const name of key.slice(split + 1).split(".")) node &&= named(node, name);
  const found = ((node && member && named(node, member)) || node) as ts.NamedDeclaration | undefined;
  return found?.name && placeOf(found.name);
}
