/** The whole plan in a form to commit: it changes only when the weaving or the wiring does. */
import type { AppliedAdvice } from "./descriptions.js";
import type { Insight } from "./index.js";

const UNSTABLE = new Set(["line", "column"]);

export function snapshotOf(insight: Insight): Record<string, unknown> {
  const advisers = insight.advisers().map(({ advice, ...adviser }) => ({
    ...adviser,
    // The join points tell what it touches.
    advice: advice.map((one) => ({ ...one, touches: undefined })),
  }));
  const joinPoints = insight.joinPoints().map((one) => ({
    ...one,
    advice: one.advice.map(briefly),
    onTimeout: one.onTimeout?.map(briefly),
  }));
  const containers = insight.containers().map((one) => ({
    ...one,
    beans: sorted(one.beans, ({ id }) => id).map((bean) => ({
      ...bean,
      dependencies: bean.dependencies.map((dependency) => ({ ...dependency, at: undefined })),
    })),
  }));
  const whole = {
    advisers: sorted(advisers, ({ id }) => id),
    containers: sorted(containers, ({ id }) => id),
    joinPoints: sorted(joinPoints, (one) =>
      ["file" in one.at && one.at.file, one.name, one.kind, one.member, one.static, one.within].join("\0"),
    ),
  };
  return JSON.parse(JSON.stringify(whole, (key, value) => (UNSTABLE.has(key) ? undefined : value)));
}

/** The rest is said once, with the aspect. Here it would turn the rewording of a pointcut into a change everywhere. */
function briefly({ holder, method, kind, attachedBy, test }: AppliedAdvice) {
  return { holder, method, kind, attachedBy, test };
}

/** By code unit, which no locale changes. */
function sorted<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[] {
  const keyed = items.map((item) => ({ item, key: keyOf(item) }));
  return keyed.sort((a, b) => (a.key === b.key ? 0 : a.key < b.key ? -1 : 1)).map(({ item }) => item);
}
