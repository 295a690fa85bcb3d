/** Methods that a bean calls because of an annotation made with `callback: true`. */
import { isCallback, type Member } from "../model/declarations.js";
import type { AnnotationDecl } from "../model/markers.js";
import { requestsOf, type Bean, type Callback } from "./bean.js";

export function callbacksIn(members: readonly Member[]): Callback[] {
  return members
    .filter((member) => member.kind === "method" && !member.isStatic && isCallback(member))
    .flatMap((member) => member.annotations.flatMap((use) => (use.annotation.isCallback ? [{ member, use }] : [])));
}

/** Inherited ones too, unless they are overridden. */
export function callbacksOf({ recipe }: Bean): readonly Callback[] {
  return recipe.kind === "class" || recipe.kind === "scoped" ? recipe.callbacks : [];
}

/** The annotations whose methods the bean asks for. */
export function calledBy(bean: Bean): AnnotationDecl[] {
  return requestsOf(bean).flatMap(({ asked }) => ("annotation" in asked ? [asked.annotation] : []));
}
