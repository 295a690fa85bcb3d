import { warning } from "./message.js";

/** 77007x: the editor plugin. A build never reports these. */
export const EDITOR = {
  editorFault: warning<{ reason: string }>(770070, "The editor plugin met a fault of its own.", ({ reason }) => [
    `Heddle's editor plugin failed, so its errors, hovers and links may be missing: ${reason}`,
    "Run heddle check for the errors. TypeScript's server log has the stack trace, for a bug report.",
  ]),
  editorVersion: warning<{ version: string }>(
    770071,
    "The editor runs a version of TypeScript that the plugin does not support.",
    ({ version }) => [
      `Heddle's editor plugin is off, because it needs TypeScript 5.9 or 6 and the editor runs ${version}.`,
      "Install one of those, and have the editor use the workspace's version.",
    ],
  ),
  editorWaits: warning<{ file: string }>(
    770072,
    "A syntax error in a file that is not open keeps the editor plugin from checking.",
    ({ file }) => [`Heddle's errors are not up to date, because ${file} has a syntax error.`],
  ),
  editorUnbuilt: warning<{ tsconfig: string }>(
    770073,
    "The editor plugin needs the output of a referenced project.",
    ({ tsconfig }) => [
      `Heddle cannot check this project until ${tsconfig}, which it references, is built.`,
      "Run heddle build -b.",
    ],
  ),
};
