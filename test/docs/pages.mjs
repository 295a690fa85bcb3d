import fs from "node:fs";
import path from "node:path";
import { repository } from "../support/files.mjs";

/** By its path from the repository's root. */
export const read = (name) => fs.readFileSync(path.join(repository, name), "utf8");

export const manual = fs
  .readdirSync(path.join(repository, "docs"))
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);
