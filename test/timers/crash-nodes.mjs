// Real processes that create and run timers, and tell of each step before they take the next.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { mustBuild } from "../support/build.mjs";

const LONGEST_LIFE = 90_000;

const program = (store) => `
import { writeSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { createContainer, Singleton } from "heddle";
import { Timeout, type Timer, type TimerService } from "heddle/timers";
${store.source}

const { task, config, longestWork } = JSON.parse(process.argv[2]!);
const tell = (step: string, id: string) => writeSync(1, step + " " + id + "\\n");

@Singleton class Orders {
  constructor(readonly timers: TimerService, private store: Store) {}

  async place(number: number) {
    let id = "";
    await this.store.atomically(async () => {
      ({ id } = await this.timers.createTimer((number * 37) % 150, { info: number }));
      await this.store.write("INSERT INTO steps VALUES ('placed', '" + id + "')");
    });
    tell("created", id);
  }

  @Timeout async ship({ id, info }: Timer) {
    tell("began", id);
    await this.store.write("INSERT INTO steps VALUES ('shipped', '" + id + "')");
    await sleep((info as number) % longestWork);
    tell("ended", id);
  }
}

async function main() {
  const app = await createContainer({ config });
  const [orders, store] = [app.get(Orders), app.get(Store)];
  if (task === "prepare") await store.write("CREATE TABLE steps (step TEXT, id TEXT)");
  if (task === "work") {
    let isWanted = true;
    process.stdin.on("end", () => (isWanted = false)).resume();
    for (let number = 0; isWanted; number++) await Promise.all([orders.place(number), sleep(2)]);
  }
  if (task === "finish") {
    while ((await orders.timers.getTimers()).length > 0) await sleep(200);
    for (const { step, id } of await store.read("SELECT * FROM steps")) tell(step, id);
  }
  await app.close();
}
void main();`;

/** Gives a function that runs a node to its end, and resolves to the ids of the timers that it told of, by step. */
export function nodesOf(store) {
  const cwd = mustBuild(program(store)).write();
  return (settings, onStep) => {
    const child = spawn(process.execPath, ["dist/main.js", JSON.stringify(settings)], {
      cwd,
      env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
      timeout: LONGEST_LIFE,
    });
    const steps = { created: [], began: [], ended: [], placed: [], shipped: [] };
    let stderr = "";
    child.stderr.on("data", (text) => (stderr += text));
    createInterface(child.stdout).on("line", (line) => {
      const [step, id] = line.split(" ");
      steps[step].push(id);
      onStep?.(step, child);
    });
    return once(child, "close").then(([status, signal]) => ({ steps, stderr, exit: signal ?? status }));
  };
}
