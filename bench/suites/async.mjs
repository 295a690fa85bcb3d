// Advice on a tiny asynchronous method of many classes. The method awaits one call.
import { KINDS, OWN_SIDES } from "../harness/advice.mjs";
import { ASYNC, compareCalls } from "../harness/services.mjs";

export default (choice) =>
  compareCalls(choice, { subject: "Async advice", kinds: KINDS, sides: OWN_SIDES, target: 1.2, way: ASYNC });
