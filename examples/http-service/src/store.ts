import { setTimeout } from "node:timers/promises";
import { Singleton, type Value } from "heddle";

export interface NoteStore {
  /** Resolves to all of the user's notes. */
  append(user: string, text: string): Promise<string[]>;
}

/** Stands in for a database, delay included. */
@Singleton
export class MemoryStore implements NoteStore {
  readonly #notes = new Map<string, string[]>();

  constructor(private readonly delay: Value<number, "store.delay"> = 10) {}

  async append(user: string, text: string): Promise<string[]> {
    await setTimeout(this.delay);
    const notes = [...(this.#notes.get(user) ?? []), text];
    this.#notes.set(user, notes);
    return notes;
  }
}
