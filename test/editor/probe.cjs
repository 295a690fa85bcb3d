// Loaded into tsserver before it starts. It counts plans and CPU time, and can make planning fail or the compiler seem older.
const Module = require("node:module");

const planned = [];
let fault;

const compile = Module.prototype._compile;
Module.prototype._compile = function (text, file, ...rest) {
  const { PROBE_VERSION } = process.env;
  const isCompiler = PROBE_VERSION && file.endsWith("typescript.js");
  const source = isCompiler ? text.replace(/^var version = .*/m, `var version = "${PROBE_VERSION}";`) : text;
  const result = compile.call(this, source, file, ...rest);
  if (/transformer[\\/]plan\.js$/.test(file)) {
    const { analyse } = this.exports;
    this.exports.analyse = (compiler, entry) => {
      planned.push(new WeakRef(compiler.program));
      if (fault) throw new TypeError(fault);
      return analyse(compiler, entry);
    };
  }
  return result;
};

process.on("message", (message) => {
  if ("fault" in message) fault = message.fault;
  if (message.collect) globalThis.gc();
  const { user, system } = process.cpuUsage();
  process.send({
    cpuMs: (user + system) / 1000,
    plans: planned.length,
    alive: planned.filter((program) => program.deref()).length,
  });
});
