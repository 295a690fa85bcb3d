import assert from "node:assert/strict";
import { test } from "node:test";
import { createContainer, provide } from "heddle";
import type { Caller } from "./caller.js";
import { Notes } from "./notes.js";
import type { NoteStore } from "./store.js";

test("a note is trimmed and filed under its caller", async () => {
  await using app = await createContainer({
    exclude: ["./server.ts"],
    config: { sqlite: { file: ":memory:" } },
    overrides: [provide<NoteStore>({ append: async (user, text) => [`${user} wrote ${text}`] })],
  });

  const added = await app.runInScope(() => app.get(Notes).add("  hello "), [provide<Caller>({ user: "u1" })]);

  assert.deepEqual(added, { user: "u1", notes: ["u1 wrote hello"] });
});
