import type { Access, Row, Shelf, Table } from "./shelf.js";

interface Entry {
  readonly row: Row;
  readonly serial: number;
}

export class MemoryShelf implements Shelf, Table {
  readonly #entries = new Map<string, Entry>();
  /** Soonest last, where taking one out moves no other. */
  readonly #queue: Entry[] = [];
  #serial = 0;

  async use<R>(_access: Access, work: (table: Table) => R): Promise<R> {
    return work(this);
  }

  get(id: string): Row | undefined {
    return this.#entries.get(id)?.row;
  }

  insert(row: Row, serial = this.#serial++): void {
    const entry = { row, serial };
    this.#entries.set(row.id, entry);
    if (row.wake !== undefined) this.#queue.splice(this.#placeOf(entry), 0, entry);
  }

  update(row: Row): void {
    const old = this.#entries.get(row.id);
    if (!old) return;
    this.delete(row.id);
    this.insert(row, old.serial);
  }

  delete(id: string): void {
    const entry = this.#entries.get(id);
    this.#entries.delete(id);
    if (entry?.row.wake !== undefined) this.#queue.splice(this.#placeOf(entry), 1);
  }

  list(bean?: string): Row[] {
    return [...this.#entries.values()].map(({ row }) => row).filter((row) => bean === undefined || row.bean === bean);
  }

  soonest(limit: number): Row[] {
    return this.#queue
      .slice(-limit)
      .map(({ row }) => row)
      .reverse();
  }

  scheduleIds(): string[] {
    return this.list().flatMap(({ id, method }) => (method === undefined ? [] : [id]));
  }

  /** Nothing here outlives its bean. */
  setAside(): string[] {
    return [];
  }

  #placeOf({ row, serial }: Entry): number {
    let low = 0;
    for (let high = this.#queue.length; low < high;) {
      const middle = (low + high) >>> 1;
      const other = this.#queue[middle]!;
      if ((other.row.wake! - row.wake! || other.serial - serial) > 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
