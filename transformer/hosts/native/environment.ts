import os from "node:os";

/**
 * The environment for a native compiler that will end soon. Left alone, it spends a quarter of its time collecting
 * garbage. Two run at once, so each is told to collect in earnest at a third of the memory. The user's settings win.
 */
export function hastyEnvironment(): Record<string, string> {
  if (process.env["GOGC"] || process.env["GOMEMLIMIT"]) return {};
  const memory = Math.min(os.totalmem(), process.constrainedMemory() || Infinity);
  return { GOGC: "400", GOMEMLIMIT: `${Math.floor(memory / 3)}` };
}

/** The API starts its process with this one's environment, and takes no other. The variables must not be set yet. */
export function withEnvironment<Result>(more: Record<string, string>, start: () => Result): Result {
  Object.assign(process.env, more);
  try {
    return start();
  } finally {
    for (const name of Object.keys(more)) delete process.env[name];
  }
}
