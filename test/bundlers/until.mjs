import { setTimeout as sleep } from "node:timers/promises";
import * as assert from "uvu/assert";

/** Waits for a watcher: until what `look` returns, or the message that it throws, matches. */
export async function until(look, expected) {
  const deadline = Date.now() + 90_000;
  for (;;) {
    const seen = await (async () => String(await look()))().catch((error) => error.message);
    if (typeof expected === "string" ? seen.includes(expected) : expected.test(seen)) return;
    if (Date.now() > deadline) assert.unreachable(`Waited for ${expected}, and last saw:\n${seen}`);
    await sleep(50);
  }
}
