/** Whether to colour a stream. NO_COLOR wins over FORCE_COLOR, as in tsc. */
export function wantsColour(isTerminal: boolean | undefined): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR ? FORCE_COLOR !== "0" && FORCE_COLOR !== "false" : Boolean(isTerminal) && TERM !== "dumb";
}
