// oxlint-disable import/no-unassigned-import -- loading these files is what opts a program in to their beans
import "./asynchronous.js";
import "./locking.js";
import "./rules.js";
import "./stateful.js";
import "./stateless.js";

export { AccessTimeout, Asynchronous, Lock, Remove, Stateful, Stateless } from "./annotations.js";
export { ConcurrentAccessTimeoutError, IllegalLoopbackError, NoSuchBeanError } from "./errors.js";
