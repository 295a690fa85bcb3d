// Bundles report-page/ into the script and the style sheet that `heddle report` puts in its page.
import fs from "node:fs";
import path from "node:path";
import esbuild from "esbuild";

export async function bundleReportPage(root, folder) {
  const { outputFiles, metafile } = await esbuild.build({
    absWorkingDir: root,
    entryPoints: ["report-page/main.tsx", "report-page/style.css"],
    outdir: folder,
    bundle: true,
    minify: true,
    target: "es2022",
    legalComments: "none",
    metafile: true,
    write: false,
  });
  const [script, style] = outputFiles.map(({ text }) => text);
  const whole = `${script}/*\n${licencesOf(root, Object.keys(metafile.inputs))}\n*/\n`;
  if (/<!--|<\/script/i.test(whole)) throw new Error("The report's script holds text that would break its element.");
  fs.writeFileSync(path.join(folder, "page-script.txt"), whole);
  fs.writeFileSync(path.join(folder, "page-style.txt"), style);
}

/** Every page is a copy of these libraries, so it must carry their notices. One may have its dependencies built in. */
function licencesOf(root, inputs) {
  const names = new Set(inputs.flatMap((input) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(input)?.[1] ?? []));
  const notices = [];
  for (const name of names) {
    const folder = path.join(root, "node_modules", name);
    const read = (file) => fs.readFileSync(path.join(folder, file), "utf8");
    const licence = fs.readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    if (!licence) throw new Error(`${name} has no licence file to put in the report.`);
    const { version, dependencies = {} } = JSON.parse(read("package.json"));
    for (const dependency of Object.keys(dependencies)) names.add(dependency);
    // A browser drops carriage returns before it checks the script against its hash.
    notices.push(`${name} ${version}\n\n${read(licence).replaceAll("\r", "").replaceAll("*/", "* /").trim()}`);
  }
  return notices.toSorted().join("\n\n\n");
}
