// Each bundler behind one interface. They run in this process, with the plugin from the project's packed package.
import { createRequire } from "node:module";
import path from "node:path";
import * as esbuild from "esbuild";
import * as rollup from "rollup";
import * as vite from "vite";
import webpack from "webpack";

const ENTRY = "src/main.ts";
export const BUNDLE = "dist/main.mjs";

export function pluginOf({ folder }, name, options) {
  return createRequire(path.join(folder, "package.json"))(`heddle/${name}`)(options);
}

const texts = (messages) => messages.map((message) => message.text ?? message.message).join("\n");

async function outcomeOf(run) {
  const warnings = [];
  const failure = await run((warning) => warnings.push(warning)).then(
    () => undefined,
    (error) => error,
  );
  return { errors: failure?.message ?? "", warnings: texts(warnings) };
}

/** Passes on the outcome of each build of a Rollup watcher. */
function follow(watcher, done) {
  watcher.on("event", ({ code, error, result }) => {
    void result?.close();
    if (code === "BUNDLE_END" || code === "ERROR") done({ errors: error?.message ?? "" });
  });
  return () => watcher.close();
}

export function rollupConfig(project, { options, plugins = (ours) => [ours] } = {}) {
  const inFolder = (name) => path.join(project.folder, name);
  return {
    input: inFolder(ENTRY),
    external: [/^heddle/],
    plugins: plugins(pluginOf(project, "rollup", { tsconfig: project.folder, ...options })),
    output: { file: inFolder(BUNDLE), sourcemap: true },
  };
}

function viteConfig(project, { options, plugins = (ours) => [ours], ...build } = {}) {
  return {
    root: project.folder,
    configFile: false,
    logLevel: "silent",
    plugins: plugins(pluginOf(project, "vite", options)),
    build: {
      ssr: ENTRY,
      sourcemap: true,
      rollupOptions: { output: { entryFileNames: "main.mjs" }, onwarn: build.onwarn },
      watch: build.watch,
    },
  };
}

function esbuildConfig(project, { options, plugins = (ours) => [ours] } = {}) {
  return {
    absWorkingDir: project.folder,
    entryPoints: [ENTRY],
    outfile: BUNDLE,
    bundle: true,
    format: "esm",
    sourcemap: true,
    logLevel: "silent",
    plugins: plugins(pluginOf(project, "esbuild", options)),
  };
}

function webpackConfig(project, { options, ...more } = {}) {
  return {
    context: project.folder,
    mode: "development",
    devtool: "source-map",
    entry: `./${ENTRY}`,
    output: { path: path.join(project.folder, "dist"), filename: "main.mjs", iife: true },
    plugins: [pluginOf(project, "webpack", options)],
    ...more,
  };
}

function webpackOutcome(failure, stats) {
  if (failure) return { errors: failure.stack, warnings: "" };
  return { errors: texts(stats.compilation.errors), warnings: texts(stats.compilation.warnings), stats };
}

/** `build` gives `{ errors, warnings }` as text. `watch` calls `done` with that for each build, and returns its end. */
export const BUNDLERS = {
  vite: {
    build: (project, settings) => outcomeOf((onwarn) => vite.build(viteConfig(project, { ...settings, onwarn }))),
    watch: async (project, done) => follow(await vite.build(viteConfig(project, { watch: {} })), done),
  },
  rollup: {
    build: (project, settings) =>
      outcomeOf(async (onwarn) => {
        const config = rollupConfig(project, settings);
        const bundle = await rollup.rollup({ ...config, onwarn });
        await bundle.write(config.output);
        await bundle.close();
      }),
    watch: async (project, done) => follow(rollup.watch(rollupConfig(project)), done),
  },
  esbuild: {
    async build(project, settings) {
      const { errors, warnings } = await esbuild.build(esbuildConfig(project, settings)).catch((failure) => failure);
      return { errors: texts(errors), warnings: texts(warnings) };
    },
    async watch(project, done) {
      const last = {
        name: "last",
        setup: (build) => build.onEnd(({ errors }) => void done({ errors: texts(errors) })),
      };
      const context = await esbuild.context(esbuildConfig(project, { plugins: (ours) => [ours, last] }));
      await context.watch();
      return () => context.dispose();
    },
  },
  webpack: {
    build: (project, settings) =>
      new Promise((resolve) => webpack(webpackConfig(project, settings), (...end) => resolve(webpackOutcome(...end)))),
    async watch(project, done) {
      const watching = webpack(webpackConfig(project)).watch({}, (...end) => done(webpackOutcome(...end)));
      return () => new Promise((resolve) => watching.close(resolve));
    },
  },
};
