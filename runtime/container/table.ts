import type { Bean, Definition } from "./bean.js";
import type { BeanContainer } from "./container.js";

type Row = [name: string, types: string[], needs: number[], position?: number | null, advised?: 1];

/** Declares plain singletons from a JSON table, whose `needs` count its earlier rows. `classes` has one for each row. */
export function table(container: BeanContainer, classes: readonly Definition["type"][], json: string): Bean[] {
  const beans: Bean[] = [];
  for (const [name, types, indexes, position, advised] of JSON.parse(json) as Row[]) {
    const needs = indexes.map((index) => beans[index] as Bean);
    const type = classes[beans.length];
    beans.push(container.add({ name, types, position: position ?? undefined, type, needs, advised: !!advised }));
  }
  return beans;
}
