// Talks to a real tsserver process as an editor does.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import readline from "node:readline";
import { fileURLToPath } from "node:url";

const PROBE = fileURLToPath(new URL("probe.cjs", import.meta.url));

export class Editor {
  #texts = new Map();
  #waiting = new Map();
  #sequence = 0;

  /** `server` is the folder of a TypeScript package. */
  constructor(folder, server, { flags = [], env } = {}) {
    this.folder = folder;
    this.logFile = path.join(folder, "tsserver.log");
    const script = path.join(server, "lib/tsserver.js");
    const all = [
      "--disableAutomaticTypingAcquisition",
      "--logVerbosity",
      "normal",
      "--logFile",
      this.logFile,
      ...flags,
    ];
    this.process = spawn(process.execPath, ["--expose-gc", "--require", PROBE, script, ...all], {
      stdio: ["pipe", "pipe", "inherit", "ipc"],
      env: { ...process.env, ...env },
    });
    readline.createInterface(this.process.stdout).on("line", (line) => {
      const message = line.startsWith("{") ? JSON.parse(line) : {};
      if (message.type === "response") this.#waiting.get(message.request_seq)(message);
    });
    this.process.on("exit", () => {
      for (const answer of this.#waiting.values()) answer({ message: "tsserver has ended." });
    });
    void this.request("configure", { preferences: { displayPartsForJSDoc: true } });
  }

  async request(command, args) {
    const seq = ++this.#sequence;
    const answered = new Promise((resolve) => this.#waiting.set(seq, resolve));
    this.process.stdin.write(`${JSON.stringify({ seq, type: "request", command, arguments: args })}\n`);
    const { success, message, body } = await answered;
    if (!success && message !== "No content available.") throw new Error(`${command} failed: ${message}`);
    return body;
  }

  async probe(message = {}) {
    this.process.send(message);
    return (await once(this.process, "message"))[0];
  }

  pathOf(name) {
    return path.resolve(this.folder, name);
  }

  textOf(name) {
    return this.#texts.get(this.pathOf(name)) ?? fs.readFileSync(this.pathOf(name), "utf8");
  }

  async open(...names) {
    const openFiles = names.map((name) => ({ file: this.pathOf(name), fileContent: this.textOf(name) }));
    await this.request("updateOpen", { openFiles });
  }

  async close(name) {
    this.#texts.delete(this.pathOf(name));
    await this.request("updateOpen", { closedFiles: [this.pathOf(name)] });
  }

  /** Changes an open file, and saves nothing. */
  async replace(name, old, newText) {
    const [start, end] = [0, old.length].map((offset) => this.#within(name, old, offset));
    this.#texts.set(
      this.pathOf(name),
      this.textOf(name).replace(old, () => newText),
    );
    await this.request("updateOpen", {
      changedFiles: [{ fileName: this.pathOf(name), textChanges: [{ start, end, newText }] }],
    });
  }

  /** The place of the first `|` in a piece of the file's text. */
  #at(name, marked) {
    return this.#within(name, marked.replace("|", ""), marked.indexOf("|"));
  }

  #within(name, piece, offset) {
    const text = this.textOf(name);
    if (!text.includes(piece)) throw new Error(`${name} has no ${piece}`);
    const lines = text.slice(0, text.indexOf(piece) + offset).split("\n");
    return { file: this.pathOf(name), line: lines.length, offset: lines.at(-1).length + 1 };
  }

  #covered(file, { start, end }) {
    const line = this.textOf(file).split("\n")[start.line - 1];
    return line.slice(start.offset - 1, end.line === start.line ? end.offset - 1 : undefined);
  }

  /** `shop.ts:3 Shop` */
  #shown = (span) => `${path.basename(span.file)}:${span.start.line} ${this.#covered(span.file, span)}`;

  async diagnostics(name) {
    const all = await this.request("semanticDiagnosticsSync", { file: this.pathOf(name) });
    return all.map((one) => ({ ...one, on: this.#covered(name, one) }));
  }

  /** Heddle's, each as its code and the text that it underlines. */
  async problems(name) {
    return (await this.diagnostics(name))
      .filter(({ source }) => source === "heddle")
      .map(({ code, on }) => `${code} ${on}`);
  }

  /** A link reads `[text -> shop.ts:3 Shop]`, and the place in brackets after it is left out. */
  async hover(name, marked) {
    const { displayString, documentation = [] } = (await this.request("quickinfo", this.#at(name, marked))) ?? {};
    const write = ({ kind, text, target }) =>
      target ? `[${text} -> ${this.#shown(target)}]` : kind === "link" ? "" : text;
    const full = documentation.map(write).join("");
    return { displayString, full, text: full.replaceAll(/(?<=\]) \(`.*?`\)/g, "") };
  }

  async definitions(name, marked) {
    const at = this.#at(name, marked);
    const { definitions, textSpan } = await this.request("definitionAndBoundSpan", at);
    const plain = await this.request("definition", at);
    return {
      on: textSpan && this.#covered(name, textSpan),
      targets: definitions.map(this.#shown),
      plain: plain.map(this.#shown),
    };
  }

  async end() {
    if (this.process.exitCode !== null) return;
    this.process.kill();
    await once(this.process, "exit");
  }
}
