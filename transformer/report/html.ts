import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import type { ReportData } from "./data.js";

const START = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="generator" content="heddle report">`;

/** Whether an earlier run wrote this text. Git may have changed its line breaks since. */
export function isReport(text: string): boolean {
  return text
    .slice(0, 2 * START.length)
    .replaceAll("\r", "")
    .startsWith(START);
}

/** The whole page. Users' text is only in the title and the JSON, and the policy lets nothing but our script run. */
export function htmlOf(data: ReportData): string {
  const [script, style] = [bundled("page-script.txt"), bundled("page-style.txt")];
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script)}`,
    `style-src ${hashOf(style)}`,
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ];
  // The empty icon keeps a browser from asking a server for one.
  return `${START}
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${data.project.replaceAll("&", "&amp;").replaceAll("<", "&lt;")} · Heddle report</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<noscript>This report needs JavaScript.</noscript>
<div id="page"></div>
<script id="data" type="application/json">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>
<script>${script}</script>
</body>
</html>
`;
}

/** What scripts/report-page.mjs made of report-page/. */
function bundled(name: string): string {
  return fs.readFileSync(path.join(__dirname, name), "utf8");
}

function hashOf(text: string): string {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}
