// Resolving a binary tree of transients, again and again.
import { containerSides } from "../harness/containers.mjs";
import { compile } from "../harness/programs.mjs";
import { fastestRounds } from "../harness/rounds.mjs";

const SIZE = 15;
const needsOf = (i) => [2 * i + 1, 2 * i + 2].filter((need) => need < SIZE);

/** Every tree is stored, so the engine cannot skip making it. The last two must share no object. */
const use = (wait) => `
  const kept: object[] = [{}, {}];
  export ${wait && "async"} function workload(n: number) {
    for (let i = 0; i < n; i++) kept[i & 1] = ${wait} resolve();
  }
  const nodesOf = (node: object): object[] => [node, ...Object.values(node).flatMap(nodesOf)];
  export const outcome = () => new Set(kept.splice(0, 2, {}, {}).flatMap(nodesOf)).size;`;

export default async function* transients(choice) {
  const title = `A tree of ${SIZE} transients`;
  if (!choice.has(title)) return;
  const sidesWith = (wait) => containerSides({ size: SIZE, needsOf, isTransient: true, use: use(wait) });
  // NestJS resolves transients only asynchronously.
  const sides = choice.sides({ ...sidesWith(""), NestJS: sidesWith("await").NestJS });
  const programs = sides.map(([side, sources]) => [side, compile(side, sources)]);
  const values = await fastestRounds(Object.fromEntries(programs), () => 2 * SIZE, { closeRatio: 100 });
  yield {
    title,
    sides: sides.map(([side]) => side),
    columns: [{ title: "ns for each tree", values, target: 1.5 }],
  };
}
