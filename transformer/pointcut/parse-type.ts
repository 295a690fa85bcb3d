import type { Scanner } from "./scanner.js";
import type { AnnotationSyntax, Name, ParameterSyntax, TypeSyntax } from "./syntax.js";

/** A member's type is followed by its name, which may be `or`, so there `words` is off. */
export function parseType(scanner: Scanner, { words = true } = {}): TypeSyntax {
  // In `!@Audited *` the `!` is the annotation's.
  return scanner.logic(() => annotated(scanner), { words, ownsNegation: () => scanner.seesNegatable("@") });
}

export function parseAnnotations(scanner: Scanner): AnnotationSyntax[] {
  const annotations: AnnotationSyntax[] = [];
  while (scanner.seesNegatable("@")) {
    const { start } = scanner;
    const negated = scanner.take("!");
    scanner.take("@");
    const type = scanner.sees("(") ? parseGroup(scanner) : plainType(scanner.name("an annotation's name"));
    if (type.kind === "name" && type.end === scanner.end && scanner.touches("(")) {
      const name = scanner.source(type);
      scanner.fail(scanner.since(start), `An annotation in a pointcut takes no options. Write "@${name}" and a space.`);
    }
    annotations.push({ negated, type, ...scanner.since(start) });
  }
  return annotations;
}

/** Reads up to and including the `)`. */
export function parseParameters(scanner: Scanner): ParameterSyntax[] {
  const parameters = scanner.list(")", "the parameter list", () => parameter(scanner));
  const early = parameters.slice(0, -1).find((each) => each.kind === "one" && each.rest);
  if (early) scanner.fail(early, 'A rest parameter must come last. For any number of parameters, write "..".');
  return parameters;
}

/** A type in parentheses. */
export function parseGroup(scanner: Scanner): TypeSyntax {
  scanner.take("(");
  if (scanner.sees(")")) scanner.expected("a type", 'A function type cannot be spelt out: write its alias, or "*".');
  const type = scanner.nested(() => parseType(scanner));
  scanner.expect(")", "after the type");
  return type;
}

/** What may follow a type's name: `+` and type arguments, in either order. */
export function parseNamedType(scanner: Scanner, name: Name): TypeSyntax {
  const plusFirst = scanner.take("+");
  const generic = scanner.take("<");
  if (generic && scanner.sees(">")) scanner.expected("a type argument");
  const typeArguments = generic && scanner.list(">", "the type arguments", () => typeArgument(scanner));
  const subtypes = plusFirst || scanner.take("+");
  return { kind: "name", name, subtypes, ...(typeArguments && { typeArguments }), ...scanner.since(name.start) };
}

export function plainType(name: Name): TypeSyntax {
  return { kind: "name", name, subtypes: false, start: name.start, end: name.end };
}

function annotated(scanner: Scanner): TypeSyntax {
  const { start } = scanner;
  const annotations = parseAnnotations(scanner);
  if (annotations.length === 0) return union(scanner);
  if (scanner.sees(")") || scanner.sees(",")) {
    scanner.expected("a type after the annotation", 'For any type that has the annotation, add " *".');
  }
  return { kind: "annotated", annotations, type: union(scanner), ...scanner.since(start) };
}

function union(scanner: Scanner): TypeSyntax {
  const { start } = scanner;
  const members = [single(scanner)];
  while (!scanner.sees("||") && scanner.take("|")) members.push(single(scanner));
  return members.length === 1 ? members[0]! : { kind: "union", members, ...scanner.since(start) };
}

function single(scanner: Scanner): TypeSyntax {
  const { start } = scanner;
  if (["{", "[", '"', "'"].some((symbol) => scanner.sees(symbol))) {
    scanner.expected("a type's name", 'Object, tuple and literal types cannot be spelt out: write an alias, or "*".');
  }
  const type = scanner.sees("(") ? parseGroup(scanner) : parseNamedType(scanner, scanner.name("a type"));
  return arrays(scanner, type, start);
}

function arrays(scanner: Scanner, element: TypeSyntax, start: number): TypeSyntax {
  if (!scanner.take("[")) return element;
  scanner.expect("]", 'after "["');
  return scanner.nested(() => arrays(scanner, { kind: "array", element, ...scanner.since(start) }, start));
}

function typeArgument(scanner: Scanner): TypeSyntax {
  const { start } = scanner;
  if (!scanner.take("?")) return scanner.nested(() => parseType(scanner));
  if (scanner.word === "extends") scanner.expected('"," or ">"', 'For a type and its subtypes, write "Type+".');
  return plainType({ segments: ["*"], ...scanner.since(start) });
}

function parameter(scanner: Scanner): ParameterSyntax {
  const { start } = scanner;
  if (scanner.take("..."))
    return { kind: "one", type: restElement(scanner, start), rest: true, ...scanner.since(start) };
  if (scanner.take("..")) return { kind: "any-number", ...scanner.since(start) };
  const type = parseType(scanner);
  const rest = scanner.take("...");
  if (scanner.sees(":") || scanner.sees("?") || scanner.word) {
    scanner.expected('"," or ")"', 'List only the types of the parameters, as in "(string, number)".');
  }
  return { kind: "one", type, rest, ...scanner.since(start) };
}

/** The `string` of `...string[]`. */
function restElement(scanner: Scanner, start: number): TypeSyntax {
  const type = scanner.sees(")") || scanner.sees(",") ? undefined : parseType(scanner);
  if (type?.kind === "array") return type.element;
  return scanner.fail(
    scanner.since(start),
    'For any number of parameters, write "..". For a rest parameter, write "string..." or "...string[]".',
  );
}
