import { test } from "uvu";
import * as assert from "uvu/assert";
import { build } from "../support/build.mjs";
import { IMPORTS } from "./program.mjs";

/** Each is one line of one program, and must get one error that matches. */
const MISUSES = [
  [`class A { @Lock("read") size() { return 1; } }`, /A\.size/],
  [`@Lock("write") class B { size() { return 1; } }`, /B\.size/],
  [`@Stateless class C { size() { return 1; } }`, /C\.size/],
  [`@Stateful class D { size() { return 1; } }`, /D\.size/],
  [`@Stateful class E { @Remove end() {} }`, /E\.end/],
  [`class F { size() { return 1; } } @Stateful class G extends F {}`, /F\.size/],
  [`@Singleton class H { @Remove async end() {} }`, /@Remove belongs on/],
  [`@Stateful class I { @Remove static async end() {} }`, /@Remove belongs on/],
  [`@Stateful class J { @Lock("read") async run() {} }`, /Take @Lock off/],
  [`@Stateless @Lock("write") class K { async run() {} }`, /Take @Lock off/],
  [`class L { @AccessTimeout(5) async run() {} }`, /nothing to wait for/],
  [`@AccessTimeout(5) class M { async run() {} }`, /nothing to wait for/],
  [`class N { @Asynchronous size() { return 1; } }`, /Return a promise, or void/],
  [`class O { @Lock("all") async run() {} }`, /"all"/],
  [`class O2 { @Lock("read") @AccessTimeout(-2) async run() {} }`, /@AccessTimeout on O2.run: the timeout must be/],
  [`@Stateless({ max: 0 }) class O3 { async run() {} }`, /@Stateless on O3: max must be/],
  [`@Stateful({ idleTimeout: -5 }) class O4 { async run() {} }`, /@Stateful on O4: idleTimeout must be/],
  [`class P { @Lock async run() {} }`, /Lock/],
  [`@Stateless @Stateful class Q {}`, /Stateless|Singleton/],
  [`@Stateful @Singleton class R {}`, /Singleton/],
  [`class S { @Lock("read") get size() { return 1; } }`, /S\.size/],
  [`class T { @Asynchronous get size() { return 1; } }`, /T\.size/],
  [`class U { @Stateless async run() {} }`, /belongs on a class/],
  [`@Remove class V { async run() {} }`, /@Remove belongs on/],
  [`@RequestScoped class W {} @Stateless class X { constructor(readonly w: W) {} }`, /W/],
  [`@AccessTimeout(5) class Y { @Lock("read") async run() {} size() { return 1; } }`],
  [`/** @Asynchronous */ function later(): void {}`],
  [`@Stateful class Z { private helper() {} static make() {} @PreDestroy stop() {} get size() { return 1; } }`],
];

const HEAD = `${IMPORTS}import { createContainer, PreDestroy, RequestScoped, Singleton } from "heddle"; void createContainer();\n`;
const { diagnostics } = build(HEAD + MISUSES.map(([source]) => source).join("\n"));

MISUSES.forEach(([source, expected], index) => {
  test(source, () => {
    const messages = diagnostics.filter(({ line }) => line === index + 3).map(({ message }) => message);
    assert.is(messages.length, expected ? 1 : 0, messages.join("\n"));
    if (expected) assert.match(messages[0], expected);
  });
});

test("nothing is reported elsewhere", () => {
  assert.equal(
    diagnostics.filter(({ line = 0 }) => line < 3),
    [],
  );
});

test.run();
