/** A container's beans: their list, their graph, and what the chosen one needs. */
import type { ComponentChildren } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Bean, Container } from "../transformer/report/data.js";
import { GraphView } from "./graph.js";
import { draw } from "./layout.js";
import { LongList } from "./long-list.js";
import { BeanGraph } from "./neighbourhood.js";
import { count, Detail, Empty, Entry, Missing, PlaceLink, Tags } from "./parts.js";
import { useProject } from "./project.js";
import { go, hrefOf, type Route } from "./route.js";

const AT_A_TIME = 50;

export function BeansView({ route }: { readonly route: Route }) {
  const { containers } = useProject().data;
  if (containers.length === 0)
    return (
      <Empty title="No containers">
        Each call of <code>createContainer</code> has a graph of beans, and this project makes none.
      </Empty>
    );
  const container = route.container
    ? containers.find(({ key }) => key === route.container)
    : (containers.find(({ beans }) => beans.some(({ key }) => key === route.bean)) ?? containers[0]);
  if (!container) return <Missing noun="container" name={route.container!} backTo={{ view: "beans" }} />;
  const selected = container.beans.findIndex(({ key }) => key === route.bean);
  if (route.bean && selected < 0) return <Missing noun="bean" name={route.bean} backTo={{ view: "beans" }} />;
  return <ContainerView container={container} selected={selected} />;
}

function libraryOf({ place }: Bean): string | undefined {
  return place.line === undefined ? place.file : undefined;
}

function ownFirst(a: Bean, b: Bean): number {
  return (
    (libraryOf(a) ?? "").localeCompare(libraryOf(b) ?? "", "en") || a.key.localeCompare(b.key, "en", { numeric: true })
  );
}

function ContainerView({ container, selected }: { readonly container: Container; readonly selected: number }) {
  const project = useProject();
  const { containers } = project.data;
  const { beans } = container;
  const graph = useMemo(() => new BeanGraph(beans), [beans]);
  const centre = graph.whole ? -1 : selected >= 0 ? selected : graph.root();
  const drawing = useMemo(() => beans.length > 0 && draw(graph, graph.whole ?? graph.around(centre)), [graph, centre]);
  const sorted = useMemo(() => beans.toSorted(ownFirst), [beans]);
  const routeTo = (bean?: Bean) => project.routeToBean(container.key, bean?.key);
  const bean = beans[selected];
  return (
    <>
      <LongList
        label="Beans"
        class="side"
        items={sorted}
        rowHeight={28}
        current={bean && sorted.indexOf(bean)}
        row={(one, isCurrent) => (
          <Entry
            to={routeTo(one)}
            label={one.label}
            note={libraryOf(one) ?? (one.role === "bean" ? "" : one.role)}
            isCurrent={isCurrent}
          />
        )}
      />
      <section class="content stage">
        <div class="bar">
          <span>
            Container{" "}
            {containers.length > 1 && (
              <select
                aria-label="Container"
                value={container.key}
                onChange={({ currentTarget }) => go(project.routeToBean(currentTarget.value))}
              >
                {containers.map(({ key }) => (
                  <option value={key}>{key}</option>
                ))}
              </select>
            )}{" "}
            <PlaceLink place={container.place} />
          </span>
          <span>
            {drawing && centre >= 0
              ? `${drawing.boxes.length} of ${count(beans.length, "bean")}, around ${beans[centre]!.label}`
              : count(beans.length, "bean")}
          </span>
        </div>
        {drawing ? (
          <GraphView beans={beans} drawing={drawing} selected={selected} linkTo={(one) => hrefOf(routeTo(one))} />
        ) : (
          <Empty title="No beans">
            Mark a class <code>@Singleton</code>, and it joins this container.
          </Empty>
        )}
      </section>
      {bean && (
        <Detail key={bean.key} title={bean.label} closeTo={routeTo()}>
          <BeanDetail graph={graph} index={selected} routeTo={routeTo} />
        </Detail>
      )}
    </>
  );
}

interface DetailProps {
  readonly graph: BeanGraph;
  readonly index: number;
  readonly routeTo: (bean: Bean) => Route;
}

function BeanDetail({ graph: { beans, incoming }, index, routeTo }: DetailProps) {
  const project = useProject();
  const { label, place, role, scope, traits, types, needs, setUp, tearDown, advisedBy, heldBy } = beans[index]!;
  const link = (other: number) => <a href={hrefOf(routeTo(beans[other]!))}>{beans[other]!.label}</a>;
  const holder = project.data.holders.find((one) => one.label === label && one.place.file === place.file);
  const advised = project.data.joinPoints.filter(
    (one) => one.place.file === place.file && one.label.startsWith(`${label}.`),
  );
  return (
    <>
      <PlaceLink place={place} />
      <Tags words={[scope, ...(role === "bean" ? [] : [role]), ...traits]} />
      {heldBy && (
        <p>
          Held by <a href={hrefOf(project.routeToBean(heldBy))}>{heldBy}</a>
        </p>
      )}
      {holder && (
        <p>
          Advises{" "}
          <a href={hrefOf({ view: "aspects", aspect: holder.key })}>
            {count(project.touchedBy(holder).length, "join point")}
          </a>
        </p>
      )}
      {types.length > 1 && <Section title="Types" items={types} row={(type) => type} />}
      <Section
        title="Needs"
        items={needs}
        row={(need) => (
          <div class="item">
            <code>{`${need.name}: ${need.asks}`}</code>
            <Some items={need.beans} row={(other) => <>→ {link(other)}</>} />
            <p class="hint">{need.reason}</p>
            <PlaceLink place={need.place} />
          </div>
        )}
      />
      <Section title="Needed by" items={incoming[index]!} row={({ from }) => link(from)} />
      {setUp.length > 0 && <Section title="Set-up" items={setUp} row={(method) => method} />}
      {tearDown.length > 0 && <Section title="Tear-down" items={tearDown} row={(method) => method} />}
      {advisedBy.length > 0 && (
        <Section
          title="Advised by"
          items={advisedBy.map((one) => project.data.holders[one]!)}
          row={(one) => <a href={hrefOf({ view: "aspects", aspect: one.key })}>{one.label}</a>}
        />
      )}
      {advised.length > 0 && (
        <Section
          title="Advised methods"
          items={advised}
          row={(one) => <a href={hrefOf({ view: "aspects", method: one.key })}>{one.label}</a>}
        />
      )}
    </>
  );
}

interface Items<Item> {
  readonly items: readonly Item[];
  readonly row: (item: Item) => ComponentChildren;
}

function Section<Item>({ title, items, row }: Items<Item> & { readonly title: string }) {
  return (
    <section aria-label={title}>
      <h3>{title}</h3>
      {items.length > 0 ? <Some items={items} row={row} /> : <p class="hint">Nothing</p>}
    </section>
  );
}

/** A logger may have a thousand dependents. */
function Some<Item>({ items, row }: Items<Item>) {
  const [limit, setLimit] = useState(AT_A_TIME);
  return (
    <ul>
      {items.slice(0, limit).map((item) => (
        <li>{row(item)}</li>
      ))}
      {items.length > limit && (
        <li>
          <button onClick={() => setLimit(limit * 4)}>Show more of {items.length.toLocaleString("en")}</button>
        </li>
      )}
    </ul>
  );
}
