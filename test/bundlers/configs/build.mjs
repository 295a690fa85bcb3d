// build.mjs
import { build } from "esbuild";
import heddle from "heddle/esbuild";

await build({ entryPoints: ["src/main.ts"], outfile: "dist/main.js", bundle: true, plugins: [heddle()] });
