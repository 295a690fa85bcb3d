import type { Bean } from "./bean.js";
import type { BeanContainer } from "./container.js";

/** The declared type of a `Value`. An array lists alternatives. */
export type Shape =
  | "string"
  | "number"
  | "boolean"
  | "bigint"
  | "object"
  | { readonly is: string | number | boolean }
  | { readonly listOf: Shape }
  | readonly Shape[];

const TRUTHS = new Map([
  ...["true", "1", "yes", "on"].map((word) => [word, true] as const),
  ...["false", "0", "no", "off"].map((word) => [word, false] as const),
]);

/** Reads the value now, so that all that are missing or malformed stop the start together. Values are never printed. */
export function value(container: BeanContainer, key: string, shape: Shape, optional = false): Bean {
  const variable = environmentName(key);
  const configured = fromConfig(container, key);
  const raw = configured ?? (typeof process === "undefined" ? undefined : process.env[variable]);
  const converted = raw === undefined ? undefined : convert(raw, shape);
  if (raw === undefined && !optional) {
    container.problems.push(`"${key}" is missing. Set it in config, or as the environment variable ${variable}.`);
  } else if (raw !== undefined && converted === undefined) {
    container.problems.push(
      `"${key}" (from ${configured === undefined ? variable : "config"}) must be ${describe(shape)}.`,
    );
  }
  return container.add({ make: () => converted });
}

/** `db.maxSize` is `DB_MAX_SIZE`. */
function environmentName(key: string): string {
  return key
    .replace(/([a-z\d])([A-Z])/g, "$1_$2")
    .replace(/\W/g, "_")
    .toUpperCase();
}

function fromConfig({ options: { config }, parent }: BeanContainer, key: string): unknown {
  const read = (from: unknown, name: string) =>
    typeof from === "object" && from !== null && !(name in Object.prototype) ? Reflect.get(from, name) : undefined;
  return read(config, key) ?? key.split(".").reduce(read, config) ?? (parent && fromConfig(parent, key));
}

/** Undefined when `raw` does not fit. */
function convert(raw: unknown, shape: Shape): unknown {
  const text = typeof raw === "object" || typeof raw === "function" ? undefined : String(raw).trim();
  switch (shape) {
    case "string":
      return text === undefined ? undefined : String(raw);
    case "number":
      if (typeof raw === "number") return Number.isNaN(raw) ? undefined : raw;
      return text && Number.isFinite(Number(text)) ? Number(text) : undefined;
    case "boolean":
      return TRUTHS.get(text?.toLowerCase() ?? "");
    case "bigint":
      return text && /^-?\d+$/.test(text) ? BigInt(text) : undefined;
    case "object":
      return text === undefined ? raw : parseObject(text);
  }
  if ("is" in shape) {
    const candidate = typeof shape.is === "string" ? text : convert(raw, typeof shape.is as Shape);
    return candidate === shape.is ? shape.is : undefined;
  }
  if ("listOf" in shape) {
    const items =
      text === undefined ? raw : (parseObject(text) ?? (text ? text.split(",").map((item) => item.trim()) : []));
    const converted = Array.isArray(items) ? items.map((item) => convert(item, shape.listOf)) : undefined;
    return converted?.includes(undefined) ? undefined : converted;
  }
  return shape.map((alternative) => convert(raw, alternative)).find((converted) => converted !== undefined);
}

function parseObject(text: string): unknown {
  try {
    return /^[[{]/.test(text) ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

function describe(shape: Shape): string {
  if (shape === "boolean") return "true or false";
  if (typeof shape === "string")
    return { string: "a string", number: "a number", bigint: "a whole number", object: "an object" }[shape];
  if ("is" in shape) return JSON.stringify(shape.is);
  return "listOf" in shape ? `a list, each item ${describe(shape.listOf)}` : shape.map(describe).join(" or ");
}
