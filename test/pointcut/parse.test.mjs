import { test } from "uvu";
import * as assert from "uvu/assert";
import { MAX_POINTCUT_DEPTH, MAX_POINTCUT_LENGTH, parsePointcut } from "../../dist/transformer/pointcut/parse.js";
import { seeded } from "./seeded.mjs";

const all = (nodes, separator = ", ") => nodes.map(show).join(separator);

/** Writes a tree with every grouping spelt out. */
function show(node) {
  if (node.segments) return node.segments.join("/");
  if (!node.kind && !node.modifiers) return `${node.negated ? "~" : ""}${node.name ?? `@${show(node.type)}`}`;
  if (node.modifiers) {
    const head = [...node.annotations, ...node.modifiers, ...(node.type ? [node.type] : [])].map(show);
    const owner = node.declaringType ? `${show(node.declaringType)}::` : "";
    return [...head, owner + node.name.text + (node.parameters ? `(${all(node.parameters)})` : "")].join(" ");
  }
  switch (node.kind) {
    case "name":
      return show(node.name) + (node.typeArguments ? `<${all(node.typeArguments)}>` : "") + (node.subtypes ? "+" : "");
    case "any-number":
      return "..";
    case "one":
      return show(node.type) + (node.rest ? "..." : "");
    case "annotated":
      return `annotated[${all(node.annotations, " ")} ${show(node.type)}]`;
    case "reference":
      return `${show(node.name)}(${all(node.actuals)})`;
    default: {
      const parts = node.operands ?? node.members ?? node.parameters;
      const only = node.operand ?? node.element ?? node.member ?? node.type ?? node.name ?? node.pointcut;
      return `${node.kind}[${node.glob ?? all(parts ?? [only])}]`;
    }
  }
}

const accepted = {
  "execution(* *(..))": "execution[* *(..)]",
  " execution ( number  b.Bean.getAge ( ) ) ": "execution[number b/Bean::getAge()]",
  "execution(* bank..*.*(..))": "execution[* bank/../*::*(..)]",
  "execution(* *..Foo.*Age(..))": "execution[* */../Foo::*Age(..)]",
  "execution(* bank..save*(..))": "execution[* bank/../*::save*(..)]",
  "execution(* user-service.v2.*.m())": "execution[* user-service/v2/*::m()]",
  "execution(* Shape+.area())": "execution[* Shape+::area()]",
  "execution(* Repo<User>+.save(*))": "execution[* Repo<User>+::save(*)]",
  "execution(* (A || B).m())": "execution[* or[A, B]::m()]",
  "execution((A || B) m())": "execution[or[A, B] m()]",
  "execution(!void *(..))": "execution[not[void] *(..)]",
  "execution(* (Shape+ && !Shape).*(..))": "execution[* and[Shape+, not[Shape]]::*(..)]",
  "execution(Account.new(..))": "execution[Account::new(..)]",
  "execution(private new(string))": "execution[private new(string)]",
  "execution((A || B).new())": "execution[or[A, B]::new()]",
  "execution(* Vault.#open(..))": "execution[* Vault::#open(..)]",
  "execution(* $Größe.名前$(..))": "execution[* $Größe::名前$(..)]",
  "execution(string | undefined find(Map<string, ?>, T[][]))":
    "execution[union[string, undefined] find(Map<string, *>, array[array[T]])]",
  "execution(* m((string | number)[]))": "execution[* m(array[union[string, number]])]",
  "execution(* m(number, string...))": "execution[* m(number, string...)]",
  "execution(* m(.., ...string[]))": "execution[* m(.., string...)]",
  "execution(* get(..))": "execution[* get(..)]",
  "execution(* or(..)) or execution(* not())": "or[execution[* or(..)], execution[* not()]]",
  "execution(get * Foo.size())": "execution[get * Foo::size()]",
  "execution(set.Union static())": "execution[set/Union static()]",
  "execution(@A !@B public !static async * *(..))": "execution[@A ~@B public ~static async * *(..)]",
  "execution(@(a..*) * *(*, @(A || B) *))": "execution[@a/../* * *(*, annotated[@or[A, B] *])]",
  "get(* Foo.x) || set(readonly number #y)": "or[get[* Foo::x], set[readonly number #y]]",
  "within(!@Tx *) && !@within(Tx)": "and[within[annotated[~@Tx *]], not[@within[Tx]]]",
  "within('a/**') && within(\"{b,c}/*.ts\")": "and[path[a/**], path[{b,c}/*.ts]]",
  "this(x) && target(b.Bean) && args(id, ..) && @args(*, X)": "and[this[x], target[b/Bean], args[id, ..], @args[*, X]]",
  "a() || b() && !c()": "or[a(), and[b(), not[c()]]]",
  "not (a() or b()) and notable() and order()": "and[not[or[a(), b()]], notable(), order()]",
  "cflowbelow(Rules.writes(id, *))": "cflowbelow[Rules/writes(id, *)]",
  "bean(service:name=*) || bean(x/*/y)": "or[bean[service:name=*], bean[x/*/y]]",
  "handler(request) || withn(Foo)": "or[handler(request), withn(Foo)]",
};

for (const [text, tree] of Object.entries(accepted)) {
  test(`parses ${text}`, () => {
    const { syntax, problem } = parsePointcut(text);
    assert.is(problem?.message ?? show(syntax), tree);
  });
}

test("each part knows where it stands", () => {
  const text = "a() && execution(!static Repo<User> bank.Vault.open(string...))";
  const { member } = parsePointcut(text).syntax.operands[1];
  const parts = [member.modifiers[0], member.type, member.declaringType, member.name, member.parameters[0]];
  assert.equal(
    parts.map(({ start, end }) => text.slice(start, end)),
    ["!static", "Repo<User>", "bank.Vault", "open", "string..."],
  );
});

/** The blamed text stands between « and ». */
const refused = {
  "«»": "empty",
  "execution(«Foo.save(..)»)": 'write "* Foo.save(..)"',
  "execution(public «get(..)»)": "return type is missing",
  "execution(* *(..)«»": 'to close "execution(", but the pointcut ends here',
  "execution(* *(..))«)»": "too many",
  "execution(* Foo.save«)»)": 'write "(..)"',
  "execution(Foo.«constructor»(..))": '"new"',
  "execution(Foo.new(a«:» string))": "only the types",
  "execution(* m(«...»))": 'write ".."',
  "execution(* m(«string...», number))": "must come last",
  "execution(* m() «throws» Error)": 'no "throws"',
  "execution(«final» * *(..))": "not a modifier",
  "execution(«@Retry»(3) * *(..))": "takes no options",
  "execution(* m(«{» a: 1 }))": "alias",
  "execution(* «#A.m»())": '"#"',
  "get(«Foo.x»)": '"* Foo.x"',
  "get(* Foo.x«(»))": "accessor",
  "a() «&» b()": 'Write "&&"',
  "a() «|» b()": 'Write "||"',
  "a() «b»()": '"&&", "||"',
  "a() &&«»": "Expected a pointcut",
  "«Rules.writes» && a()": '"Rules.writes()"',
  "«*» *(..)": "inside a designator",
  "«executoin»(* *(..))": 'Did you mean "execution"?',
  "«@anotation»(X)": 'Did you mean "@annotation"?',
  "«@Audited»": '"@annotation(Audited)"',
  "@annotation(«@»Audited)": "Leave out",
  "«handler»(RangeError)": "@AfterThrowing",
  "«initialization»(Foo.new(..))": "execution(Account.new(..))",
  "a() && «if»()": "inside the advice",
  "within(«bank..»)": "cannot end",
  "within(«..»Foo)": '"*.."',
  "within(bank«/»**)": "in quotes",
  "within(«'bank)»": "no closing",
  "within(@Tx«)»": '" *"',
};

for (const [marked, advice] of Object.entries(refused)) {
  test(`refuses ${marked}`, () => {
    const text = marked.replace(/[«»]/g, "");
    const { start, end, message } = parsePointcut(text).problem;
    assert.is(`${text.slice(0, start)}«${text.slice(start, end)}»${text.slice(end)}`, marked, message);
    assert.ok(message.includes(advice), message);
  });
}

test("the length limit is exact", () => {
  assert.ok(parsePointcut("a()".padEnd(MAX_POINTCUT_LENGTH)).syntax);
  assert.match(parsePointcut("a()".padEnd(MAX_POINTCUT_LENGTH + 1)).problem.message, "limit is 4096");
});

test("every kind of nesting is limited", () => {
  for (const nest of [
    (n) => `${"(".repeat(n)}a()${")".repeat(n)}`,
    (n) => `${"!".repeat(n)}a()`,
    (n) => `${"cflow(".repeat(n)}a()${")".repeat(n)}`,
    (n) => `within(${"A<".repeat(n)}B${">".repeat(n)})`,
    (n) => `args(A${"[]".repeat(n)})`,
    (n) => `execution(* ${"(".repeat(n)}A${")".repeat(n)}.m())`,
  ]) {
    assert.ok(parsePointcut(nest(MAX_POINTCUT_DEPTH)).syntax, nest(1));
    assert.match(parsePointcut(nest(MAX_POINTCUT_DEPTH + 1)).problem.message, "32 levels");
  }
});

test("any string gives a tree, or a problem that lies within it", () => {
  const { below, pick } = seeded(1);
  const samples = Object.keys(accepted);
  const pieces = [..."()<>[]!@#*+.,|&?'\" \n\0\ud800😀", "..", "&&", "new", "get ", "not ", "execution(", "within("];
  let parsed = 0;
  for (let round = 0; round < 5000; round++) {
    let text = round % 5 ? pick(samples) : "";
    for (let edits = 1 + below(text ? 3 : 20); edits > 0; edits--) {
      const at = below(text.length + 1);
      text =
        text.slice(0, at) + pick([pick(pieces), String.fromCharCode(below(0x10000)), ""]) + text.slice(at + below(3));
    }
    const { syntax, problem } = parsePointcut(text);
    const { start, end } = syntax ?? problem;
    assert.ok(0 <= start && start <= end && end <= text.length, JSON.stringify(text));
    if (syntax) parsed++;
  }
  assert.ok(parsed > 100 && parsed < 4900, "both outcomes were tried");
});

test.run();
