// The process of one side. Its program exports `workload(n)`, and `outcome(result)`, which runs off the clock.
import { pathToFileURL } from "node:url";

const { workload, outcome } = await import(pathToFileURL(process.argv[2]));

process.on("message", async (n) => {
  const start = process.hrtime.bigint();
  const result = await workload(n);
  const ns = Number(process.hrtime.bigint() - start);
  process.send({ ns, outcome: await outcome(result) });
});
process.send("ready");
