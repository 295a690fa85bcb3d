// The build accepts exactly the valid graphs, and what it accepts is wired, made and destroyed rightly.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { build } from "../support/build.mjs";
import { seeds } from "../support/random.mjs";
import { answer, faultsOf, heldBy, randomGraph, sourceOf } from "./random-graphs.mjs";

const FAULTS = {
  770101: "missing",
  770102: "ambiguous",
  770103: "cycle",
  770104: "captive",
  770105: "waits",
  770106: "duplicate",
};
const ids = (beans) => beans.map(({ id }) => id);

for (const seed of seeds(40)) {
  test(`graph ${seed}`, async () => {
    const beans = randomGraph(seed);
    const built = build(sourceOf(beans), { mode: seed % 2 ? "cjs-legacy" : "cjs-standard" });
    const expected = faultsOf(beans);
    const found = new Set(built.diagnostics.map(({ code }) => FAULTS[code] ?? code));
    // A request for a name that two beans have may be left to the error about the name.
    if (expected.has("duplicate")) for (const faults of [expected, found]) faults.delete("ambiguous");
    assert.equal([...found].sort(), [...expected].sort(), built.report);
    if (expected.size > 0) return;

    const { main, ready, destroyed } = built.load();
    await main(() => checkWiring(beans, ready));
    for (const bean of beans.filter(({ scope }) => scope !== "transient")) {
      for (const list of [ready, destroyed])
        assert.is(ids(list).filter((id) => id === bean.id).length, 1, `${bean.id} once`);
      for (const held of heldBy(beans, bean).filter(({ scope }) => scope !== "transient"))
        assert.ok(
          ids(destroyed).indexOf(bean.id) < ids(destroyed).indexOf(held.id),
          `${bean.id} ends before ${held.id}`,
        );
    }
  });
}

function checkWiring(beans, ready) {
  const transients = new Set();
  // A copy, because each call of a provider may add to the list.
  const made = [...ready];
  for (const instance of made) {
    for (const [index, request] of beans.find(({ id }) => id === instance.id).requests.entries()) {
      const where = `${instance.id}.r${index}`;
      const isLater = request.form === "provider";
      const got = [(isLater ? instance.got[index].get() : instance.got[index]) ?? []].flat();
      const wanted = answer(beans, request);
      assert.equal(ids(got), ids(wanted), where);
      for (const [at, one] of got.entries()) {
        assert.ok(
          ready.includes(one) && (isLater || ready.indexOf(one) < ready.indexOf(instance)),
          `${where} is ready first`,
        );
        assert.not(transients.has(one), `${where} has its own transient`);
        if (wanted[at].scope === "transient") transients.add(one);
      }
    }
  }
}

test.run();
