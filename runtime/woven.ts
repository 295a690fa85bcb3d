// What generated code calls. Woven libraries depend on it, so a released name keeps its meaning. Not for use by hand.
export { aspect, defineAspect } from "./advice/aspects.js";
export { defineField, note, skipped, reference, view } from "./advice/access.js";
export { beansNamed } from "./advice/bean-names.js";
export { interceptor, invocation } from "./advice/interceptors.js";
export { constructIntercepted, lifecycle } from "./container/interception.js";
export { joinPoint, site } from "./advice/join-point.js";
export { after, afterReturning, afterThrowing, when } from "./advice/outcome.js";
export { annotated, type } from "./advice/run-time-types.js";
export { home } from "./advice/super.js";
export { asynchronous, startUp } from "./container/asynchronous.js";
export { open } from "./container/container.js";
export { scoped } from "./container/custom-scopes.js";
export { announce, emitter, observe } from "./container/events.js";
export { construct, injected } from "./container/fields.js";
export { inherited, list, override, point, pointed, provider } from "./container/requests.js";
export { closeOnSignals, dispose } from "./container/shutdown.js";
export { table } from "./container/table.js";
export { value } from "./container/values.js";
