/**
 * Moves a method's body, and what around advice proceeds to, into `static #methods` of its class, so that a call
 * allocates no closure. Unlike an instance's private methods, these work in a base constructor and through a Proxy.
 */
import type { TypeDecl } from "../model/declarations.js";
import type { FunctionSyntax } from "../model/syntax.js";
import { join, js, quote, type Code, type Span } from "./edits.js";
import { parameterList, statementsOf } from "./quoting.js";
import type { SiteScope } from "./site-scope.js";
import type { Next } from "./values.js";

export class PrivateStatics {
  private constructor(
    private readonly scope: SiteScope,
    private readonly body: FunctionSyntax,
    private readonly owner: TypeDecl,
    private readonly ownerName: Span,
  ) {}

  /** Undefined where the body must stay in place: `super` would mean another object, or the class has no safe name. */
  static beside(scope: SiteScope, body: FunctionSyntax): PrivateStatics | undefined {
    const { owner } = scope.shadow.subject.member;
    const name = owner?.syntax?.takesPrivateStatics ? owner.syntax.name : undefined;
    if (!owner || !name || body.usesSuper) return undefined;
    const isHidden = body.parameters.some(({ variables }) => variables.includes(owner.name));
    return isHidden ? undefined : new PrivateStatics(scope, body, owner, name);
  }

  addBody(): Next {
    const { body } = this;
    const modifiers = `${body.async ? "async " : ""}${body.asterisk ? "*" : ""}`;
    return this.add("Body", modifiers, join(parameterList(body.parameters), ", "), statementsOf(body));
  }

  add(wish: string, modifiers: string, parameters: Code, statements: Code): Next {
    const { out, output, shadow } = this.scope;
    const name = `#${out.unique(shadow.subject.member.name + wish)}`;
    output.addMember(this.owner, "last", js`static ${modifiers}${name}(${parameters}) {\n${statements}\n}`);
    return { code: js`${quote(this.ownerName)}.${name}`, isMethod: true };
  }
}
