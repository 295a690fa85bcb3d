import type { StoredTimer, StoreHost } from "../store.js";
import type { Database, Job } from "./boss.js";
import { decode, storableReason } from "./format.js";
import type { Jobs } from "./jobs.js";

/** Runs a claimed job's callback, and records the outcome. `db` is in the callback's transaction, if it can be. */
export async function fire(job: Job, host: StoreHost, jobs: Jobs, db: Database): Promise<void> {
  const { failure: _, ...timer } = decode(job.data);
  const following = (): StoredTimer | undefined => {
    const due = host.following(timer, Date.now());
    return due === undefined ? undefined : { ...timer, due };
  };
  const complete = () => {
    const next = following();
    return next ? jobs.move(timer, next, db) : jobs.remove(timer, db);
  };
  try {
    await host.fire(timer, complete, () => jobs.isHeld(job));
  } catch (error) {
    // It was cancelled, or is another node's by now, or a commit that was in doubt went through.
    if (!(await jobs.isHeld(job))) return;
    const failure = storableReason(error);
    if (job.retryCount < host.retries) return jobs.fail(job, failure);
    await jobs.move(timer, { ...(following() ?? { ...timer, isKept: true }), failure }, jobs.own);
    await host.gaveUp(timer, error, job.retryCount + 1);
  }
}
