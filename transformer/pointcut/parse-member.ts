import { parseAnnotations, parseGroup, parseNamedType, parseParameters, parseType, plainType } from "./parse-type.js";
import type { Scanner } from "./scanner.js";
import type { MemberSyntax, Modifier, ParameterSyntax } from "./syntax.js";

const MODIFIERS: readonly Modifier[] = [
  "public",
  "protected",
  "private",
  "static",
  "async",
  "readonly",
  "get",
  "set",
  "function",
];
const FOREIGN_MODIFIERS = [
  "final",
  "abstract",
  "override",
  "export",
  "synchronized",
  "native",
  "transient",
  "volatile",
];

type Named = Pick<MemberSyntax, "declaringType" | "name">;
type Signature = Named & Pick<MemberSyntax, "type" | "parameters">;

/** What stands inside `execution(…)` and `call(…)` (a method or constructor), or `get(…)` and `set(…)` (a field). */
export function parseMember(scanner: Scanner, shape: "method" | "field"): MemberSyntax {
  const { start } = scanner;
  const annotations = parseAnnotations(scanner);
  const modifiers = parseModifiers(scanner);
  if (scanner.seesNegatable("@")) scanner.expected("a type", "Annotations go before the modifiers.");
  const signature = shape === "method" ? method(scanner) : field(scanner);
  return { annotations, modifiers, ...signature, ...scanner.since(start) };
}

function parseModifiers(scanner: Scanner): MemberSyntax["modifiers"] {
  const modifiers: MemberSyntax["modifiers"][number][] = [];
  for (;;) {
    const { start } = scanner;
    // Only a word with a space after it is a modifier: in `get(..)` and `set.Union` it is a name.
    const [text, bang, word = ""] = /^(!\s*)?([a-z]+)(?=\s)/.exec(scanner.text.slice(start)) ?? [];
    const name = MODIFIERS.find((modifier) => modifier === word);
    if (!text || (!name && !FOREIGN_MODIFIERS.includes(word))) return modifiers;
    scanner.take(text);
    if (!name) {
      scanner.fail(
        scanner.since(start),
        `"${word}" is not a modifier in a pointcut. Those are ${MODIFIERS.join(", ")}.`,
      );
    }
    modifiers.push({ name, negated: bang !== undefined, ...scanner.since(start) });
  }
}

function method(scanner: Scanner): Signature {
  const { start } = scanner;
  const untyped = scanner.attempt(() => {
    const signature = { ...named(scanner), parameters: parameters(scanner) };
    // In `* (A || B).m()`, what looked like a name and its parameters is a return type and a declaring type.
    if (scanner.sees(".")) scanner.expected('")"');
    return signature;
  });
  if ("syntax" in untyped) {
    const { name } = untyped.syntax;
    if (name.text === "new") return withoutClauses(scanner, untyped.syntax);
    const written = scanner.since(start);
    if (name.text === "constructor") scanner.fail(name, 'A constructor is written "new", as in "Account.new(..)".');
    scanner.fail(written, `The return type is missing. For any return type, write "* ${scanner.source(written)}".`);
  }
  // A faulty constructor has no return type to read, and reading one would blame the wrong place.
  if (/^(?:[^\s(]*\.)?new\s*\(/.test(scanner.text.slice(start))) scanner.fail(untyped.problem, untyped.problem.message);
  const type = parseType(scanner, { words: false });
  if (scanner.sees(")")) {
    scanner.expected("a method's name", 'A method is written with its return type and parameters: "* Account.*(..)".');
  }
  return withoutClauses(scanner, { type, ...named(scanner), parameters: parameters(scanner) });
}

function parameters(scanner: Scanner): ParameterSyntax[] {
  if (!scanner.take("(")) scanner.expected("a parameter list", 'For any parameters, write "(..)" after the name.');
  return parseParameters(scanner);
}

function withoutClauses(scanner: Scanner, signature: Signature): Signature {
  if (scanner.word === "throws") scanner.expected('")"', 'TypeScript has no "throws" clause to match. Remove it.');
  if (scanner.sees(":")) scanner.expected('")"', 'The return type goes first, as in "string Account.name()".');
  return signature;
}

function field(scanner: Scanner): Signature {
  const type = parseType(scanner, { words: false });
  if (scanner.sees(")")) {
    scanner.fail(type, `A field needs a type and a name. For any type, write "* ${scanner.source(type)}".`);
  }
  const signature = { type, ...named(scanner) };
  if (scanner.sees("(")) {
    scanner.expected('")"', 'A field has no parameters. For an accessor, write "execution(get * Account.name())".');
  }
  return signature;
}

/** A member's name, with the declaring type before it if there is one. */
function named(scanner: Scanner): Named {
  if (scanner.sees("!") || scanner.sees("@")) {
    scanner.expected("a member's name", 'Put the declaring type in parentheses, as in "(!Account).*".');
  }
  if (scanner.sees("(")) return memberOf(scanner, parseGroup(scanner));
  const dotted = scanner.name("a member's name", { member: true });
  if (scanner.sees("+") || scanner.sees("<")) return memberOf(scanner, parseNamedType(scanner, dotted));

  const text = dotted.segments.at(-1)!;
  const name = { text, start: dotted.end - text.length, end: dotted.end };
  const owner = dotted.segments.slice(0, -1);
  if (owner.length === 0) return { name };
  const [segments, end] = owner.at(-1) === ".." ? [[...owner, "*"], name.start] : [owner, name.start - 1];
  return { declaringType: plainType({ segments, start: dotted.start, end }), name };
}

function memberOf(scanner: Scanner, declaringType: Named["declaringType"]): Named {
  scanner.expect(".", "and a member's name after the declaring type");
  const { segments, ...range } = scanner.name("a member's name", { member: true });
  if (segments.length > 1) scanner.fail(range, "A member's name cannot hold a dot.");
  return { declaringType, name: { text: segments[0]!, ...range } };
}
