import type { Diagnostic, Place } from "./diagnostic.js";
import { ADVICE } from "./messages/advice.js";
import { BUNDLERS } from "./messages/bundlers.js";
import { EDITOR } from "./messages/editor.js";
import { INTERCEPTORS } from "./messages/interceptors.js";
import { MARKERS } from "./messages/markers.js";
import type { Message } from "./messages/message.js";
import { POINTCUTS } from "./messages/pointcuts.js";
import { WIRING } from "./messages/wiring.js";

/** Everything that a build can say. A released code keeps its meaning. */
export const CATALOGUE = { ...MARKERS, ...BUNDLERS, ...EDITOR, ...WIRING, ...POINTCUTS, ...ADVICE, ...INTERCEPTORS };

type Catalogue = typeof CATALOGUE;
export type MessageName = keyof Catalogue;
export type Facts<Name extends MessageName> = Catalogue[Name] extends Message<infer Data> ? Data : never;

export function report<Name extends MessageName>(name: Name, at: Place | undefined, facts: Facts<Name>): Diagnostic {
  const { code, severity, text } = CATALOGUE[name] as Message<unknown>;
  const message = text(facts).filter(Boolean).join("\n  ");
  return {
    code,
    severity,
    message,
    at: at?.file ? { file: at.file, start: at.start, end: at.end, library: at.library } : undefined,
  };
}

/** Collects a build's diagnostics. One mistake is reported once, however many aspects or containers meet it. */
export class Problems {
  private readonly found = new Map<string, Diagnostic>();
  private readonly errorPlaces = new Set<string>();

  report<Name extends MessageName>(name: Name, at: Place | undefined, facts: Facts<Name>): undefined {
    this.add(report(name, at, facts));
  }

  add(diagnostic: Diagnostic): void {
    const { code, at, message } = diagnostic;
    const key = JSON.stringify([code, at, at && !at.library ? "" : message]);
    if (this.found.has(key)) return;
    this.found.set(key, diagnostic);
    if (at && diagnostic.severity === "error") this.errorPlaces.add(`${at.start} ${at.file}`);
  }

  /** A warning adds nothing to an error in the same place. */
  hasErrorAt({ file, start }: Place): boolean {
    return this.errorPlaces.has(`${start} ${file}`);
  }

  get all(): Diagnostic[] {
    const file = ({ at }: Diagnostic) => at?.file ?? "";
    return [...this.found.values()].sort((a, b) =>
      file(a) === file(b) ? (a.at?.start ?? 0) - (b.at?.start ?? 0) : file(a) < file(b) ? -1 : 1,
    );
  }
}
