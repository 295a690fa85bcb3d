// Advice on a tiny method of many classes.
import { KINDS, OWN_SIDES, PEERS } from "../harness/advice.mjs";
import { compareCalls } from "../harness/services.mjs";

export default (choice) =>
  compareCalls(choice, { subject: "Advice", kinds: KINDS, sides: { ...OWN_SIDES, ...PEERS }, target: 1.5 });
