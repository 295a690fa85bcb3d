// Each service on one small method, beside the code that one would write for that method by hand.
import path from "node:path";
import { linkPackage, repository } from "../../test/support/files.mjs";
import { compile } from "../harness/programs.mjs";
import { fastestRounds } from "../harness/rounds.mjs";
import concurrency from "../services/concurrency.mjs";
import resilience from "../services/resilience.mjs";
import telemetry from "../services/telemetry.mjs";
import transactions from "../services/transactions.mjs";

/**
 * A case has a `hand` and a `heddle` text, after an optional `shared` one. Each declares `subject`, whose `add(i)` gives
 * `i + 1`. `proof` is the body of an async function that runs after every round, off the clock, and must give true: it
 * shows that the service is really in force. `batch` calls are under way at once; with 0 they are synchronous.
 */
const GROUPS = { Transactions: transactions, Concurrency: concurrency, Resilience: resilience, Telemetry: telemetry };

function program({ shared = "", proof, batch = 1 }, side) {
  const step =
    batch > 1
      ? `for (const result of await Promise.all(Array.from({ length: ${batch} }, () => subject.add(i)))) sum += result;`
      : `sum += ${batch ? "await" : ""} subject.add(i);`;
  return `${shared}
    ${side}
    export async function workload(n: number) {
      let sum = 0;
      for (let i = 0; i < n; i++) ${step}
      return { n, sum };
    }
    async function isInForce(calls: number) { ${proof} }
    export const outcome = async ({ n, sum }: { n: number; sum: number }) =>
      ({ sum, isInForce: await isInForce(n * ${batch || 1}) });`;
}

/** Both sides are compiled alike: one that has no markers comes out unchanged. */
function folderOf(source) {
  const folder = compile("Heddle", { "main.ts": source });
  for (const name of ["@opentelemetry", "better-sqlite3"])
    linkPackage(folder, name, path.join(repository, "node_modules", name));
  return folder;
}

export default async function* services(choice) {
  await import("../../scripts/databases.mjs");
  for (const [group, cases] of Object.entries(GROUPS)) {
    const columns = [];
    for (const [title, one] of Object.entries(cases)) {
      if (!choice.has(group, title)) continue;
      const calls = one.batch || 1;
      const programs = {
        "By hand": folderOf(program(one, one.hand)),
        Heddle: folderOf(program(one, one.heddle)),
      };
      const expected = (n) => ({ sum: (calls * n * (n + 1)) / 2, isInForce: true });
      const times = await fastestRounds(programs, expected, { processes: 2 });
      columns.push({ title, values: times.map((ns) => ns / calls) });
    }
    yield { title: group, unit: "ns for each call", sides: ["By hand", "Heddle"], columns };
  }
}
