import type { SourceMap } from "../apply/text.js";

/** One map from a compiler's output to the user's text, through the map of the weaving if there was any. */
export function composeMaps(compiled: string | object, weaving: string | object | undefined): SourceMap {
  // The package's declarations for CommonJS do not parse. It is loaded here, because a build may need no maps.
  const remapping: (maps: unknown[], load: () => null) => SourceMap = require("@jridgewell/remapping");
  return remapping(weaving ? [compiled, weaving] : [compiled], () => null);
}

export function withInlineMap(code: string, map: object): string {
  return `${code}//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString("base64")}\n`;
}

export function withoutMapAddress(code: string): string {
  return code.replace(/\/\/# sourceMappingURL=.*\s*$/, "");
}
