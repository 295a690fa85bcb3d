import { test } from "uvu";
import * as assert from "uvu/assert";
import { closest } from "../../dist/transformer/diagnostics/suggest.js";
import { matchesGlob, matchesPath, matchesSegments, matchesSequence } from "../../dist/transformer/pointcut/glob.js";
import { seeded } from "./seeded.mjs";

test("a glob agrees with the regular expression that it stands for", () => {
  const { below, pick } = seeded(2);
  const word = (letters) => Array.from({ length: below(7) }, () => pick(letters)).join("");
  for (let round = 0; round < 3000; round++) {
    const [glob, text] = [word("ab*"), word("ab")];
    assert.is(matchesGlob(glob, text), new RegExp(`^${glob.replaceAll("*", ".*")}$`).test(text), `${glob} ${text}`);
  }
});

test("`..` is any number of segments, and `*` stays inside one", () => {
  const names = ["b.Bean", "b.sub.Deep", "Other"];
  const matching = (...pattern) => names.filter((name) => matchesSegments(pattern, name.split(".")));
  assert.equal(matching("b", "*"), ["b.Bean"]);
  assert.equal(matching("b", "..", "*"), ["b.Bean", "b.sub.Deep"]);
  assert.equal(matching("*", "..", "D*p"), ["b.sub.Deep"]);
});

test("path globs", () => {
  const paths = ["a.ts", "bank/a.ts", "bank/core/b.tsx", "banks/a.ts", "{x,.ts"];
  const matching = (glob) => paths.filter((path) => matchesPath(glob, path));
  assert.equal(matching("**"), paths);
  assert.equal(matching("bank/**"), ["bank/a.ts", "bank/core/b.tsx"]);
  assert.equal(matching("**/a.ts"), ["a.ts", "bank/a.ts", "banks/a.ts"]);
  assert.equal(matching("bank/**/*.ts"), ["bank/a.ts"]);
  assert.equal(matching("*/?.ts"), ["bank/a.ts", "banks/a.ts"]);
  assert.equal(matching("bank?a.ts"), []);
  assert.equal(matching("{,bank/{,core/}}?.{ts,tsx}"), ["a.ts", "bank/a.ts", "bank/core/b.tsx"]);
  assert.equal(matching("{x,*"), ["{x,.ts"]);
});

test("patterns that make backtracking matchers explode take polynomial work", () => {
  const [pattern, text] = [`${"*a".repeat(50)}b`, "a".repeat(200)];
  let comparisons = 0;
  const same = (a, b) => ++comparisons && a === b;
  assert.not(matchesSequence(pattern, text, (char) => char === "*", same));
  assert.ok(comparisons <= pattern.length * text.length);
  assert.not(matchesPath(`${"{a,*,**}".repeat(100)}b`, text));
});

test("suggestions are near, few and in a fixed order", () => {
  assert.equal(closest("Acount", ["Amount", "Account", "Player", "Account"]), ["Account", "Amount"]);
  assert.equal(closest("MAILRE", ["Mail", "Mailer"]), ["Mailer", "Mail"]);
  assert.equal(closest("cat", ["rat", "bat", "mat", "hat"]), ["bat", "hat", "mat"]);
  assert.equal(closest("x", ["y", "X"]), ["X"]);
  assert.equal(closest("a".repeat(5000), ["a".repeat(5001)]), []);
});

test.run();
