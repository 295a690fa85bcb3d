import type { Bean, Definition } from "./bean.js";
import type { BeanContainer } from "./container.js";

type Row = [name: string, types: string[], needs: number[], position?: number];

/** Declares plain singletons from a JSON table, whose `needs` count its earlier rows. `classes` has one for each row. */
export function table(container: BeanContainer, classes: readonly Definition["type"][], json: string): Bean[] {
  const beans: Bean[] = [];
  for (const [name, types, indexes, position] of JSON.parse(json) as Row[]) {
    const needs = indexes.map((index) => beans[index] as Bean);
    beans.push(container.add({ name, types, position, type: classes[beans.length], needs }));
  }
  return beans;
}
