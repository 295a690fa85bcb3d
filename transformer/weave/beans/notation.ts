import type { Member } from "../../model/declarations.js";
import { join, js, type Code } from "../edits.js";

export type Fields = Readonly<Record<string, Code | string | false | undefined>>;

/** An object literal, less the entries that have no value. */
export function object(entries: Fields): Code {
  const present = Object.keys(entries)
    .filter((key) => entries[key])
    .map((key) => js`${key}: ${entries[key] as Code | string}`);
  return present.length > 0 ? js`{ ${join(present, ", ")} }` : ["{}"];
}

export function array(items: readonly (Code | string)[]): Code {
  return js`[${join(items, ", ")}]`;
}

/** A class and its subclass may each have a `#private` field of one name. */
export function fieldKey({ name, owner }: Member): string {
  return name.startsWith("#") ? `${owner?.key}.${name}` : name;
}
