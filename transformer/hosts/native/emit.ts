/** Has the native compiler turn woven text into JavaScript, with source maps that lead to the user's own text. */
import type { SourceMap } from "../../apply/text.js";
import type { Native } from "../../native/index.js";
import type { PlannedProgram } from "../planned-program.js";
import { composeMaps } from "../source-maps.js";
import type { ProgramRequest } from "./session.js";
import type { OpenNativeProgram } from "./toolchain.js";

const INLINE_MAP = /(?<=\/\/# sourceMappingURL=data:application\/json;base64,)[\w+/=]+(?=\s*$)/;

/** Generated text has no types, so it is not checked and gives no declarations. */
const SCRIPTS_ONLY = {
  noCheck: true,
  noEmitOnError: false,
  composite: false,
  incremental: false,
  declaration: false,
  declarationMap: false,
  isolatedDeclarations: false,
  declarationDir: undefined,
  tsBuildInfoFile: undefined,
};

/** The scripts, their maps and copied JSON, by path. Some are skipped where they would overwrite an input. */
export function emitWoven(
  native: Native,
  request: ProgramRequest,
  opened: OpenNativeProgram,
  planned: PlannedProgram,
): { files: Map<string, string>; isSkipped: boolean } {
  const woven = new Map([...planned.plan.edits.keys()].map((fileName) => [fileName, planned.weave(fileName)!]));
  // The first program stays: TypeScript 7.1 crashes if one request both removes a program and creates one.
  const layered = opened.snapshot.update({
    fileSystem: native.fs.createFileSystemLayer([...woven].map(([fileName, { code }]) => [fileName, code])),
    createPrograms: [{ ...request, compilerOptions: { ...request.compilerOptions, ...SCRIPTS_ONLY } }],
  });
  const { outputFiles, emitSkipped } = layered.operation.createdPrograms[0].emitToString(native.sync.EmitOnly.OnlyJs);
  layered.dispose();

  const files = new Map<string, string>();
  for (const [path, { text, sourceFileName = "" }] of outputFiles) {
    const map = woven.get(sourceFileName)?.map;
    if (map && path.endsWith(".map")) files.set(path, compose(text, map));
    else if (map && request.compilerOptions.inlineSourceMap) files.set(path, composeInline(text, map));
    else files.set(path, text);
  }
  return { files, isSkipped: emitSkipped };
}

function composeInline(script: string, weaving: SourceMap): string {
  return script.replace(INLINE_MAP, (encoded) =>
    Buffer.from(compose(Buffer.from(encoded, "base64").toString(), weaving)).toString("base64"),
  );
}

/** The compiler's map already names the right source, by `sourceRoot` and `mapRoot`. Only its places are in woven text. */
function compose(compiled: string, weaving: SourceMap): string {
  const map: Partial<SourceMap> = JSON.parse(compiled);
  if (!map.mappings) return JSON.stringify({ ...map, sourcesContent: map.sourcesContent && weaving.sourcesContent });
  const { mappings, names } = composeMaps(map, weaving);
  return JSON.stringify({ ...map, names, mappings, sourcesContent: map.sourcesContent && weaving.sourcesContent });
}
