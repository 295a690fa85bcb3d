import { RequestScoped } from "heddle";
import type { Caller } from "./caller.js";
import type { NoteStore } from "./store.js";

@RequestScoped
export class Notes {
  constructor(
    private readonly caller: Caller,
    private readonly store: NoteStore,
  ) {}

  async add(text: string): Promise<{ user: string; notes: string[] }> {
    const { user } = this.caller;
    return { user, notes: await this.store.append(user, text.trim()) };
  }
}
