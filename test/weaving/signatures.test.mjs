import { test } from "uvu";
import * as assert from "uvu/assert";
import { linesOf } from "../support/build.mjs";

test("a join point of each kind of member says what it is", async () => {
  const lines = await linesOf(`import { Aspect, Before, type JoinPoint } from "heddle";
    @Aspect class Show {
      @Before("execution(Box.new(..)) || execution(get * *(..)) || execution(set * *(..)) || execution(* *(..)) || execution(function * *(..))")
      show(jp: JoinPoint) { console.log(jp.kind, String(jp)); }
    }
    class Box {
      constructor(private n: number) {}
      get size() { return this.n; }
      set size(n: number) { this.n = n; }
      pack(...items: string[]): boolean { return items.length > 0; }
    }
    function ship(box: Box | undefined): void { box?.pack(); }
    const box = new Box(1);
    box.size += 1;
    ship(box);`);
  assert.equal(lines, [
    "constructor execution(Box.new(number))",
    "getter execution(get number Box.size())",
    "setter execution(set void Box.size(number))",
    "function execution(function void ship(Box | undefined))",
    "method execution(boolean Box.pack(...string[]))",
  ]);
});

test.run();
