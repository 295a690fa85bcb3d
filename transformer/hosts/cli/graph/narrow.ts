/** Cuts the graphs down to one container, or to what one bean needs. */
import { posix } from "node:path";
import { didYouMean } from "../../../diagnostics/messages/message.js";
import { closest } from "../../../diagnostics/suggest.js";
import type { Bean, BeanName, Container } from "../../../insight/descriptions.js";
import { UsageError } from "../command.js";

export interface ProjectGraph {
  /** From the folder that the command runs in. */
  readonly tsconfig: string;
  readonly containers: readonly Container[];
}

/** A container's id, from the folder that the command runs in. The projects of a solution may each have a src/main.ts. */
export function containerPath({ tsconfig }: ProjectGraph, id: string): string {
  return posix.join(posix.dirname(tsconfig), id);
}

export function keyOf({ container, bean }: BeanName): string {
  return JSON.stringify([container, bean]);
}

export function narrow(
  projects: readonly ProjectGraph[],
  containerName: string | undefined,
  beanName: string | undefined,
): readonly ProjectGraph[] {
  if (containerName === undefined && beanName === undefined) return projects;
  const containers =
    containerName === undefined ? projects.flatMap((one) => one.containers) : containersNamed(containerName, projects);
  const held = containers.flatMap(({ beans }) => beans);
  const roots = new Set(beanName === undefined ? held : beansNamed(beanName, held, containerName));
  return projects.map((project) => {
    const needed = neededBy(roots, project);
    const kept = project.containers.flatMap((container) => {
      const beans = container.beans.filter((bean) => needed.has(bean));
      const isAskedFor = beanName === undefined && containers.includes(container);
      return beans.length > 0 || isAskedFor ? [{ ...container, beans }] : [];
    });
    return { ...project, containers: kept };
  });
}

function containersNamed(typed: string, projects: readonly ProjectGraph[]): Container[] {
  const wanted = posix.normalize(typed.replaceAll("\\", "/")).replace(/#1$/, "");
  const all = projects.flatMap((project) =>
    project.containers.map((container) => ({ container, path: containerPath(project, container.id) })),
  );
  const found = all.filter(
    ({ container, path }) => container.id === wanted || posix.resolve(path) === posix.resolve(wanted),
  );
  if (found.length > 0) return found.map(({ container }) => container);
  const known = all.length > 0 ? ` The containers are: ${all.map(({ path }) => path).join(", ")}.` : "";
  throw new UsageError(`There is no container ${typed}.${known}`);
}

/** A class means itself before it means its subclasses. */
function beansNamed(typed: string, beans: readonly Bean[], containerName: string | undefined): Bean[] {
  const ownNames = ({ id, name }: Bean) => [id, id.replace(/@.*/, ""), ...(name === undefined ? [] : [name])];
  const typeNames = ({ types }: Bean) => types.flatMap((type) => [type, type.replace(/<.*>$/, "")]);
  for (const namesOf of [ownNames, typeNames]) {
    const found = beans.filter((bean) => namesOf(bean).includes(typed));
    if (found.length > 0) return found;
  }
  const near = closest(
    typed,
    beans.flatMap((bean) => [bean.id, ...typeNames(bean)]),
  );
  const holder = containerName === undefined ? "No container has a" : `The container ${containerName} has no`;
  throw new UsageError(
    `${holder} bean "${typed}". ${didYouMean(near) || "With no name, heddle graph shows them all."}`,
  );
}

/** The project's beans among `roots`, and all that they lead to, in parents too. */
function neededBy(roots: ReadonlySet<Bean>, { containers }: ProjectGraph): Set<Bean> {
  const beans = new Map(
    containers.flatMap(({ id, beans: own }) => own.map((bean) => [keyOf({ container: id, bean: bean.id }), bean])),
  );
  const needed = new Set([...beans.values()].filter((bean) => roots.has(bean)));
  for (const { dependencies } of needed) {
    for (const name of dependencies.flatMap((dependency) => dependency.beans)) {
      const bean = beans.get(keyOf(name));
      if (bean) needed.add(bean);
    }
  }
  return needed;
}
