/** Reads the options that the build needs from a marker, and reports those that it cannot read. */
import type { Context } from "../context.js";
import { optionOf, type Constant, type Marker } from "./markers.js";

export function markerOption<Kind extends Constant["kind"]>(
  { problems }: Context,
  marker: Marker,
  name: string,
  kind: Kind,
): (Constant & { kind: Kind }) | undefined {
  const [options] = marker.args;
  if (options?.kind === "unknown")
    return problems.report("notConstant", options.place, { what: `The options of @${marker.name}` });
  const option = optionOf(options, name);
  if (!option || option.kind === kind) return option as Constant & { kind: Kind };
  return problems.report("notConstant", option.place, { what: `The ${name} of @${marker.name}` });
}

export function numberOption(context: Context, marker: Marker, name: string): number | undefined {
  return markerOption(context, marker, name, "number")?.value;
}

/** The string in `@Named("x")`. */
export function stringArgument({ problems }: Context, marker: Marker | undefined, index = 0): string | undefined {
  if (!marker) return undefined;
  const argument = marker.args[index];
  if (argument?.kind === "string") return argument.value;
  return problems.report("notConstant", argument?.place ?? marker.place, { what: `The argument of @${marker.name}` });
}
