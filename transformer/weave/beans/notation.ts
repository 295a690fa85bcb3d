import type { Member } from "../../model/declarations.js";
import { join, js, type Code } from "../edits.js";

/** An object literal, less the entries that have no value. */
export function object(entries: Readonly<Record<string, Code | string | false | undefined>>): Code {
  const present = Object.entries(entries).flatMap(([key, value]) => (value ? [js`${key}: ${value}`] : []));
  return present.length > 0 ? js`{ ${join(present, ", ")} }` : ["{}"];
}

export function array(items: readonly (Code | string)[]): Code {
  return js`[${join(items, ", ")}]`;
}

/** A class and its subclass may each have a `#private` field of one name. */
export function fieldKey({ name, owner }: Member): string {
  return name.startsWith("#") ? `${owner?.key}.${name}` : name;
}
