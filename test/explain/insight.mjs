// Reads a program's plan in this process, as the commands do.
import { createRequire } from "node:module";
import { programOf, typescript as ts } from "../support/build.mjs";

const require = createRequire(import.meta.url);
export const load = (module) => require(`../../dist/transformer/${module}.js`);

const { analyse } = load("plan");
const { Insight } = load("insight/index");
const { Topics } = load("insight/topics");
const { explain } = load("insight/explanation");
const { explanationText } = load("hosts/cli/explain-text");
const { where } = load("insight/naming");

export function insightOf(sources, settings) {
  const { program, host, pluginEntry } = programOf(sources, settings);
  return new Insight(analyse({ ts, program, readFile: host.readFile }, pluginEntry));
}

export function explained(insight, name, focus) {
  const { topics, rivals } = new Topics(insight).named(name);
  if (topics.length === 0) throw new Error(`${name} is ${rivals ? `one of ${rivals}` : "unknown"}`);
  return explain(insight, topics, focus);
}

export function textOf(explanation, isFocused = true) {
  const paint = new Proxy({}, { get: () => (text) => text });
  return explanationText(explanation, { paint, where }, isFocused).flat().join("\n");
}
