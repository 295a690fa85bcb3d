/** `node --import heddle/register app.ts` */
import { register } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { hookRequire } from "./require-hooks.js";
import { Sources } from "./sources.js";

process.setSourceMapsEnabled(true);
// Node runs the hooks for `import` in another thread, which `require` cannot ask. Each plans only once it is used.
register(pathToFileURL(path.join(__dirname, "import-hooks.js")));
hookRequire(new Sources());
