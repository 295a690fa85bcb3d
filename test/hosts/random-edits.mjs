// A project of beans and aspects, and edits of which most change the weaving of files other than the edited one.
const POINTCUTS = [
  "execution(* Till.open(..))",
  "execution(* Till.shut(..))",
  "execution(* *.run(..))",
  "execution(* Job*.*(..))",
  "execution(* Till.none*(..))",
  "execution(* Job0.run(..))",
  "execution(string *(..))",
];

const FIXED = {
  "src/marks.ts": `import { annotation } from "heddle";
export const Capped = annotation<{ at: number }>();
export interface Task { run(): void }
`,
  "src/capping.ts": `import { Aspect, Before, type OptionsOf } from "heddle";
import type { Capped } from "./marks.js";
@Aspect export class Capping {
  at = 0;
  @Before("@annotation(cap)") note(cap: OptionsOf<typeof Capped>) { this.at = cap.at; }
}
`,
  "src/main.ts": `import { createContainer, Singleton } from "heddle";
import type { Task } from "./marks.js";
@Singleton export class Queue { constructor(readonly tasks: Task[]) {} }
export const started = createContainer();
`,
};

const till = (cap, sum) => `import { Capped } from "./marks.js";
export class Till {
  @Capped({ at: ${cap} }) open() { return ${sum}; }
  shut(code = 0) { void code; }
}
`;
const bean = (id) => `import { Singleton } from "heddle";
import type { Task } from "./marks.js";
@Singleton export class Job${id} implements Task { run() {} }
`;
const aspect = (id, pointcut) => `import { Aspect, Before } from "heddle";
@Aspect export class Watch${id} { @Before("${POINTCUTS[pointcut]}") see() {} }
`;

/** Yields `[edit, sources]`: first the start, then each kind of edit once, in an order that `random` chooses. */
export function* randomEdits(random) {
  let [cap, nextId, sum] = [1, 3, "1"];
  const beans = new Set([0, 1, 2]);
  const aspects = new Map([0, 1, 2].map((id) => [id, random.below(POINTCUTS.length)]));
  const take = (collection) => {
    const [id, value] = random.pick([...collection.entries()]);
    collection.delete(id);
    return [id, value];
  };
  const edits = Object.entries({
    "edit a pointcut": () => {
      const [id, old] = take(aspects);
      aspects.set(id, (old + 1 + random.below(POINTCUTS.length - 1)) % POINTCUTS.length);
    },
    "edit an annotation's options": () => cap++,
    "edit a body": () => (sum += " + 10"),
    "change what a body returns": () => (sum = `"" + ${sum}`),
    "add a bean": () => beans.add(nextId++),
    "rename a bean": () => take(beans) && beans.add(nextId++),
    "delete a bean": () => take(beans),
    "add an aspect": () => aspects.set(nextId++, random.below(POINTCUTS.length)),
    "rename an aspect": () => aspects.set(nextId++, take(aspects)[1]),
    "delete an aspect": () => take(aspects),
  });
  const sources = () => ({
    ...FIXED,
    "src/till.ts": till(cap, sum),
    ...Object.fromEntries([...beans].map((id) => [`src/job${id}.ts`, bean(id)])),
    ...Object.fromEntries([...aspects].map(([id, pointcut]) => [`src/watch${id}.ts`, aspect(id, pointcut)])),
  });
  yield ["start", sources()];
  while (edits.length > 0) {
    const [[name, edit]] = edits.splice(random.below(edits.length), 1);
    edit();
    yield [name, sources()];
  }
}
