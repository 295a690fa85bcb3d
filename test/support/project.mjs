export const MODES = {
  "esm-standard": { type: "module", experimentalDecorators: false },
  "esm-legacy": { type: "module", experimentalDecorators: true },
  "cjs-standard": { type: "commonjs", experimentalDecorators: false },
  "cjs-legacy": { type: "commonjs", experimentalDecorators: true },
};

/**
 * A whole project: `sources` (files by relative path, or the text of src/main.ts) with a package.json and a tsconfig.
 * `plugin` holds Heddle's options; `false` leaves Heddle out.
 */
export function projectFiles(sources, { mode = "esm-standard", compilerOptions, plugin } = {}) {
  if (!MODES[mode]) throw new Error(`There is no mode ${mode}. The modes are ${Object.keys(MODES).join(", ")}.`);
  const { type, experimentalDecorators } = MODES[mode];
  return {
    "package.json": { name: "app", private: true, type },
    "tsconfig.json": {
      compilerOptions: {
        target: "es2022",
        module: "nodenext",
        lib: ["es2022", "esnext.disposable"],
        types: ["node"],
        strict: true,
        skipLibCheck: true,
        newLine: "lf",
        rootDir: "src",
        outDir: "dist",
        experimentalDecorators,
        plugins: plugin === false ? [] : [{ transform: "heddle/transformer", transformProgram: true, ...plugin }],
        ...compilerOptions,
      },
      include: ["src"],
    },
    ...(typeof sources === "string" ? { "src/main.ts": sources } : sources),
  };
}
