import { createVitePlugin } from "unplugin";
import type { Plugin } from "vite" with { "resolution-mode": "import" };
import type { HostOptions } from "../../options.js";
import { Project } from "../project.js";
import { DevServer } from "./dev-server.js";
import { cacheKey, fileOf, NAME, rollupHooks, withDefault } from "./weaving.js";

/** What the plugin uses of Vitest 3.1 and later. */
interface VitestContext {
  readonly project: { globTestFiles(): Promise<{ testFiles: string[] }> };
  experimental_defineCacheKeyGenerator?(key: (module: { id: string }) => string | undefined): void;
}

/** Heddle for Vite and Vitest. */
function heddle(options?: HostOptions): Plugin {
  let project: Project;
  let server: DevServer | undefined;
  let vitest: VitestContext | undefined;
  let testsExpected: Promise<void> | undefined;
  const build = rollupHooks(() => project);
  const hooks: Partial<Plugin> & { configureVitest(context: VitestContext): void } = {
    config: () => ({
      // The optimiser scans unwoven text. It would find heddle/woven late, bundle again and reload the page.
      optimizeDeps: { exclude: ["heddle"] },
      worker: { plugins: () => [heddle(options)] },
    }),
    configResolved({ root, command }) {
      project = new Project(options, root, command === "serve" ? (files) => server?.replace(files) : undefined);
    },
    configureServer(vite) {
      server = new DevServer(vite, project);
    },
    configureVitest(context) {
      vitest = context;
      context.experimental_defineCacheKeyGenerator?.(({ id }) => {
        const file = fileOf(id);
        return file && cacheKey(project, file);
      });
    },
    buildStart() {
      if (!server) build.buildStart();
    },
    transform: {
      order: "pre",
      async handler(code, id) {
        if (!fileOf(id)) return null;
        // Tests run side by side, so each must be in the plan before any gets its code.
        await (testsExpected ??= vitest?.project.globTestFiles().then(({ testFiles }) => project.expect(testFiles)));
        try {
          return build.transform.handler.call(this, code, id);
        } finally {
          for (const warning of server?.afterTransform() ?? []) this.warn(warning);
        }
      },
    },
    shouldTransformCachedModule: build.shouldTransformCachedModule,
    buildEnd(failure) {
      if (server) server.close();
      else build.buildEnd.call(this, failure);
    },
  };
  return createVitePlugin<undefined, false>(() => ({ name: NAME, enforce: "pre", vite: hooks }))(undefined) as Plugin;
}

export = withDefault(heddle);
