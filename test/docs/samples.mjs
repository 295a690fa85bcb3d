// Reads the code samples of a page. docs/architecture.md describes how they are written.
const FENCE = /^( *)(`{3,})(.*)\n([^]*?)^\1\2$/gm;
const FILE_NAME = /^\/\/ ([\w./-]+\.\w+)\n/;
const CODE = /^([cm]?[jt]sx?|typescript|javascript|jsonc?)$/;
const RESULTS = ["output", "diagnostics", "woven"];

/**
 * Returns `samples`, each `{ line, files, output, diagnostics, woven, commands }`, and `excerpts`, each
 * `{ line, path, text }`. Throws on a block that nothing would check.
 */
export function readSamples(markdown) {
  const samples = [];
  const excerpts = [];
  for (const { line, language, role, path, text } of blocksOf(markdown)) {
    const refuse = (reason) => {
      throw new Error(`The block at line ${line} ${reason}.`);
    };
    const last = samples.at(-1);
    if (role === "from") excerpts.push({ line, path, text });
    else if (language === "console") {
      if (!last) refuse("follows no sample");
      last.commands.push(...commandsOf(text, refuse));
    } else if (RESULTS.includes(role)) {
      if (!last) refuse("follows no sample");
      if (role === "woven") last.woven.push({ path: path ?? "dist/main.js", text });
      else if (role in last) refuse(`is a second ${role} block`);
      else last[role] = text;
    } else if (role !== undefined && role !== "continues") refuse(`has the unknown word "${role}"`);
    else if (CODE.test(language)) {
      if (!last || hasResult(last)) {
        samples.push({ line, files: role ? { ...last?.files } : {}, own: new Set(), woven: [], commands: [] });
      }
      const { files, own } = samples.at(-1);
      const name = FILE_NAME.exec(text)?.[1] ?? (language === "ts" ? "src/main.ts" : refuse("names no file"));
      if (own.has(name)) refuse(`is a second ${name}. Does the sample before it state its output?`);
      own.add(name);
      files[name] = text;
    } else if (language === "" || language === "text") refuse("is neither output nor diagnostics");
  }
  const open = samples.find((sample) => !hasResult(sample));
  if (open) throw new Error(`The sample at line ${open.line} states no output, diagnostics or woven code.`);
  return { samples, excerpts };
}

function hasResult({ output, diagnostics, woven, commands }) {
  return output !== undefined || diagnostics !== undefined || woven.length > 0 || commands.length > 0;
}

/** Each `$ npx heddle ...` of a console block, as `{ args, printed }`. */
function commandsOf(text, refuse) {
  return text.split(/^(?=\$ )/m).map((part) => {
    const [, typed, printed] = /^\$ (?:npx )?heddle (.*)\n([^]*)/.exec(part) ?? refuse("has no heddle command");
    const args = [...typed.matchAll(/"([^"]*)"|'([^']*)'|(\S+)/g)].map((word) => word[1] ?? word[2] ?? word[3]);
    return { args, printed };
  });
}

/** Whether a page shows this text. A line `...` stands for any lines, and the spaces that end a line do not count. */
export function shows(shown, text) {
  const pattern = trimmedLines(shown).map((line) =>
    line.trim() === "..." ? "(?:.*\n)*?" : `${line.replaceAll(/[\\^$.*+?()[\]{}|]/g, "\\$&")}\n`,
  );
  return new RegExp(`^${pattern.join("")}$`).test(`${trimmedLines(text).join("\n")}\n`);
}

function trimmedLines(text) {
  return text.trimEnd().split(/ *\n/);
}

export function withoutBlocks(markdown) {
  return markdown.replaceAll(FENCE, "");
}

function blocksOf(markdown) {
  return [...markdown.matchAll(FENCE)].map(({ 1: indent, 3: info, 4: body, index }) => {
    const [language, role, path] = info.trim().split(/\s+/);
    const text = body.replaceAll(new RegExp(`^${indent}`, "gm"), "");
    return { line: markdown.slice(0, index).split("\n").length, language, role, path, text };
  });
}
