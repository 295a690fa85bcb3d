import { closest } from "../diagnostics/suggest.js";
import { parseMember } from "./parse-member.js";
import { parseParameters, parseType } from "./parse-type.js";
import { Scanner } from "./scanner.js";
import type { Name, PointcutSyntax, Range, SyntaxProblem, TypeSyntax } from "./syntax.js";

export { MAX_POINTCUT_DEPTH } from "./scanner.js";
export const MAX_POINTCUT_LENGTH = 4096;

export const DESIGNATORS = [
  "execution",
  "call",
  "withincode",
  "get",
  "set",
  "within",
  "this",
  "target",
  "args",
  "cflow",
  "cflowbelow",
  "bean",
  "@annotation",
  "@within",
  "@withincode",
  "@this",
  "@target",
  "@args",
] as const;
type Designator = (typeof DESIGNATORS)[number];

/** AspectJ's designators that have no meaning here, and what to do instead. */
const JAVA_ONLY: ReadonlyMap<string, string> = new Map([
  ["handler", "To see errors, use @AfterThrowing advice."],
  ["initialization", 'For a constructor, write "execution(Account.new(..))".'],
  ["preinitialization", 'For a constructor, write "execution(Account.new(..))".'],
  ["staticinitialization", "Static initializers cannot be advised."],
  ["adviceexecution", "Members of aspects are never advised."],
  ["if", "Test the condition inside the advice."],
]);

const EXAMPLE = '"execution(* Account.*(..))"';

export function parsePointcut(text: string): { syntax: PointcutSyntax } | { problem: SyntaxProblem } {
  const scanner = new Scanner(text);
  return scanner.attempt(() => {
    if (text.length > MAX_POINTCUT_LENGTH) {
      scanner.fail(
        { start: MAX_POINTCUT_LENGTH, end: text.length },
        `This pointcut has ${text.length} characters, and the limit is ${MAX_POINTCUT_LENGTH}. ` +
          "Move parts of it into named pointcuts.",
      );
    }
    if (!text.trim()) scanner.fail({ start: 0, end: text.length }, `The pointcut is empty. An example is ${EXAMPLE}.`);
    const syntax = pointcut(scanner);
    if (scanner.sees(")")) scanner.expected("the end of the pointcut", 'There is one ")" too many.');
    if (scanner.start < text.length) scanner.expected('"&&", "||" or the end of the pointcut');
    return syntax;
  });
}

function pointcut(scanner: Scanner): PointcutSyntax {
  return scanner.logic(() => primary(scanner));
}

function primary(scanner: Scanner): PointcutSyntax {
  const { start } = scanner;
  if (scanner.take("(")) {
    const inner = scanner.nested(() => pointcut(scanner));
    scanner.expect(")", 'to close the "("');
    return inner;
  }
  const sign = scanner.take("@") ? "@" : "";
  const name = scanner.name(sign ? 'a designator after "@"' : `a pointcut such as ${EXAMPLE}`);
  const head = scanner.since(start);
  const word = sign + scanner.source(name);
  const designator = DESIGNATORS.find((each) => each === word);
  if (designator) {
    scanner.expect("(", `after "${designator}"`);
    return { ...designated(scanner, designator), ...scanner.since(start) };
  }
  if (sign) {
    const fix = suggestion(word) ?? `For members that have an annotation, write "@annotation(${word.slice(1)})".`;
    scanner.fail(head, `"${word}" is not a designator. ${fix}`);
  }
  return reference(scanner, name);
}

type Unplaced<Syntax> = Syntax extends Range ? Omit<Syntax, keyof Range> : never;

/** Reads up to and including the designator's `)`. */
function designated(scanner: Scanner, kind: Designator): Unplaced<PointcutSyntax> {
  const closed = (syntax: Unplaced<PointcutSyntax>) => {
    scanner.expect(")", `to close "${kind}("`);
    return syntax;
  };
  switch (kind) {
    case "execution":
    case "call":
    case "withincode":
      return closed({ kind, member: parseMember(scanner, "method") });
    case "get":
    case "set":
      return closed({ kind, member: parseMember(scanner, "field") });
    case "within":
      return closed(within(scanner));
    case "this":
    case "target":
      return closed({ kind, type: parseType(scanner) });
    case "args":
    case "@args":
      return { kind, parameters: parseParameters(scanner) };
    case "cflow":
    case "cflowbelow":
      return closed({ kind, pointcut: scanner.nested(() => pointcut(scanner)) });
    case "bean":
      return closed({ kind, glob: scanner.quoted() ?? beanName(scanner) });
    default:
      if (scanner.sees("@")) scanner.expected("an annotation's name", 'Leave out this "@".');
      return closed({ kind, name: scanner.name("an annotation's name") });
  }
}

function within(scanner: Scanner): Unplaced<PointcutSyntax> {
  const { start } = scanner;
  const glob = scanner.quoted();
  if (glob === "") scanner.fail(scanner.since(start), 'The path is empty. An example is within("bank/**").');
  if (glob !== undefined) return { kind: "path", glob };
  const type = parseType(scanner);
  if (scanner.sees("/")) scanner.expected('")"', 'A path goes in quotes, as in within("bank/**").');
  return { kind: "within", type };
}

function beanName(scanner: Scanner): string {
  const glob = /^[^\s()&|!,]+/.exec(scanner.text.slice(scanner.start))?.[0] ?? scanner.expected("a bean's name");
  scanner.take(glob);
  return glob;
}

function reference(scanner: Scanner, name: Name): PointcutSyntax {
  const word = scanner.source(name);
  if (word.includes("*") || word.includes("..")) {
    scanner.fail(name, `A pattern goes inside a designator, as in ${EXAMPLE} or "within(bank..*)".`);
  }
  if (!scanner.take("(")) {
    const fix = suggestion(word) ?? `To use a named pointcut, write "${word}()".`;
    scanner.fail(name, `Expected "(" after "${word}". ${fix}`);
  }
  const actuals = scanner.attempt(() => scanner.list(")", `the arguments of "${word}"`, () => parseType(scanner)));
  const instead = JAVA_ONLY.get(word);
  if (instead && !("syntax" in actuals && couldBeNamedPointcut(word, actuals.syntax))) {
    scanner.fail(name, `AspectJ's "${word}" is not supported. ${instead}`);
  }
  if ("syntax" in actuals) return { kind: "reference", name, actuals: actuals.syntax, ...scanner.since(name.start) };
  const fix = suggestion(word);
  if (fix) scanner.fail(name, `"${word}" is not a designator. ${fix}`);
  return scanner.fail(actuals.problem, actuals.problem.message);
}

/** `handler()` and `handler(request)` may be the user's own, where `handler(RangeError)` is AspectJ's. */
function couldBeNamedPointcut(word: string, actuals: readonly TypeSyntax[]): boolean {
  if (word === "if" || word === "adviceexecution") return false;
  return actuals.every((actual) => actual.kind === "name" && /^\p{Ll}[^.]*$/u.test(actual.name.segments.join(".")));
}

function suggestion(word: string): string | undefined {
  const [nearest] = closest(word, DESIGNATORS);
  return nearest && `Did you mean "${nearest}"?`;
}
