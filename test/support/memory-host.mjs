import fs from "node:fs";
import Module from "node:module";
import path from "node:path";
import { contentOf, repository } from "./files.mjs";

/** Installed files do not change during a run. Parsing lib and @types again would be most of each build's time. */
const kinds = new Map();
const texts = new Map();
const parsed = new Map();

// The build loads the checks of annotations with `require`, which must see the same mount as the compiler.
const resolve = Module._resolveFilename;
Module._resolveFilename = (request, ...rest) =>
  resolve.call(
    Module,
    path.isAbsolute(request) ? request.replace(/^.*\/node_modules\/heddle\//, repository) : request,
    ...rest,
  );

function once(cache, key, make) {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key);
}

/**
 * A compiler host for a project that exists only in memory, at `root`. Its node_modules shows this repository's,
 * with this package among them as `heddle`. What the compiler writes lands in `outputs`.
 */
export function memoryHost(ts, root, files, outputs) {
  const own = new Map(Object.entries(files).map(([name, value]) => [`${root}/${name}`, contentOf(value)]));
  const libFolder = path.dirname(ts.getDefaultLibFilePath({}));
  const mounts = [
    [`${root}/node_modules/heddle`, repository],
    [`${root}/node_modules/typescript/lib`, libFolder],
    [`${root}/node_modules`, path.join(repository, "node_modules")],
  ];

  function onDisk(name) {
    if (name.startsWith(`${root}/node_modules/heddle/node_modules`)) return undefined;
    const mount = mounts.find(([prefix]) => name === prefix || name.startsWith(`${prefix}/`));
    return mount && mount[1] + name.slice(mount[0].length);
  }
  function stat(name) {
    const file = onDisk(name);
    return file && once(kinds, file, () => fs.statSync(file, { throwIfNoEntry: false }));
  }
  function readFile(name) {
    if (own.has(name) || !stat(name)?.isFile()) return own.get(name);
    return once(texts, onDisk(name), () => fs.readFileSync(onDisk(name), "utf8"));
  }

  return {
    readFile,
    fileExists: (name) => own.has(name) || Boolean(stat(name)?.isFile()),
    directoryExists(name) {
      const prefix = name.endsWith("/") ? name : `${name}/`;
      return Boolean(stat(name)?.isDirectory()) || [...own.keys()].some((file) => file.startsWith(prefix));
    },
    getSourceFile(name, options) {
      const text = readFile(name);
      if (text === undefined) return undefined;
      const parse = () => ts.createSourceFile(name, text, options);
      return own.has(name) ? parse() : once(parsed, `${ts.version} ${name}`, parse);
    },
    writeFile(name, text) {
      outputs[name.slice(root.length + 1)] = text;
    },
    getDefaultLibFileName: (options) => `${root}/node_modules/typescript/lib/${ts.getDefaultLibFileName(options)}`,
    getCurrentDirectory: () => root,
    getCanonicalFileName: (name) => name,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => "\n",
  };
}
