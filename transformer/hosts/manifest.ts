/** Writes a library's manifest along with the compiler's own output. */
import type ts from "typescript";
import type { Published } from "../library/publish.js";

export function emitManifest(program: ts.Program, published: () => Published | undefined): void {
  const { emit } = program;
  const { composite, noEmit } = program.getCompilerOptions();
  let isWritten = false;
  program.emit = (file, write, token, declarationsOnly, others, ...rest: unknown[]) => {
    const writeFile = write ?? (program as ts.Program & { writeFile: ts.WriteFileCallback }).writeFile;
    const result = emit(
      file,
      composite ? signing(writeFile, published) : write,
      token,
      declarationsOnly,
      others,
      ...(rest as []),
    );
    // A builder also emits declarations only to compare them, and says so in its next argument.
    const manifest = isWritten || noEmit || result.emitSkipped || rest[0] ? undefined : published();
    if (manifest) {
      writeFile(manifest.path, manifest.text, false);
      isWritten = true;
    }
    return result;
  };
}

/**
 * `tsc -b` rebuilds a project only when the declarations that it uses change, and markers leave no mark on those.
 * So in a composite project they end with a hash of what the manifest says of them.
 */
function signing(write: ts.WriteFileCallback, published: () => Published | undefined): ts.WriteFileCallback {
  return (fileName, text, bom, onError, sources, data) => {
    const digest = /\.d\.[cm]?ts$/.test(fileName) && published()?.digests.get(sources?.[0]?.fileName ?? "");
    if (!digest) return write(fileName, text, bom, onError, sources, data);
    // A builder compares the text up to the source map's address, which it is told the place of.
    const places = data as { sourceMapUrlPos?: number } | undefined;
    const end = places?.sourceMapUrlPos ?? text.length;
    const signature = `// heddle ${digest}${text.includes("\r\n") ? "\r\n" : "\n"}`;
    if (places?.sourceMapUrlPos !== undefined) places.sourceMapUrlPos += signature.length;
    write(fileName, text.slice(0, end) + signature + text.slice(end), bom, onError, sources, data);
  };
}
