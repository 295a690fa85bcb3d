/** Aspects and interceptors against the join points that they touch. */
import type { Holder, JoinPoint } from "../transformer/report/data.js";
import { LongList } from "./long-list.js";
import { count, Detail, Empty, Entry, Missing, PlaceLink, Tags } from "./parts.js";
import { useProject } from "./project.js";
import { hrefOf, type Route } from "./route.js";

export function AspectsView({ route }: { readonly route: Route }) {
  const project = useProject();
  const { holders, joinPoints } = project.data;
  const all: Route = { view: "aspects" };
  if (holders.length === 0)
    return (
      <Empty title="No aspects or interceptors">
        Mark a class <code>@Aspect</code>, and the methods that its advice touches are listed here.
      </Empty>
    );
  const holder = holders.find(({ key }) => key === route.aspect);
  const chosen = joinPoints.find(({ key }) => key === route.method);
  if (route.aspect && !holder) return <Missing noun="aspect" name={route.aspect} backTo={all} />;
  if (route.method && !chosen) return <Missing noun="advised method" name={route.method} backTo={all} />;
  const touched = holder ? project.touchedBy(holder) : joinPoints;
  return (
    <>
      <LongList
        label="Aspects"
        class="side"
        items={holders}
        rowHeight={28}
        current={holder && holders.indexOf(holder)}
        row={(one, isCurrent) => (
          <Entry
            to={{ ...all, aspect: one.key }}
            label={one.label}
            note={project.touchedBy(one).length}
            isCurrent={isCurrent}
          />
        )}
      >
        <Entry to={all} label="All" note={joinPoints.length} isCurrent={!holder} />
      </LongList>
      <LongList
        key={holder?.key}
        label="Join points"
        class="content"
        items={touched}
        rowHeight={37}
        current={chosen && touched.indexOf(chosen)}
        row={(joinPoint, isCurrent) => <Chain joinPoint={joinPoint} holder={holder} isCurrent={isCurrent} />}
      >
        {holder && <About holder={holder} />}
        <div class="chain columns">
          <span>{count(touched.length, "join point")}</span>
          {touched.length > 0 && <span>Advice, outermost first</span>}
        </div>
      </LongList>
      {chosen && (
        <Detail title={chosen.label} closeTo={{ ...all, aspect: holder?.key }}>
          <RunningOrder joinPoint={chosen} />
        </Detail>
      )}
    </>
  );
}

function About({ holder }: { readonly holder: Holder }) {
  const project = useProject();
  return (
    <section class="about">
      <h2>{holder.label}</h2>
      <PlaceLink place={holder.place} />
      <Tags words={[holder.role, ...holder.traits]} />
      {project.data.advice.map(
        ({ kind, method, pointcut, place }, index) =>
          project.holderOf(index) === holder && (
            <div class="item">
              <Kind kind={kind} /> <b>{method}</b> <PlaceLink place={place} />{" "}
              <small>{count(project.uses[index]!, "join point")}</small>
              {pointcut && <code>{pointcut}</code>}
            </div>
          ),
      )}
    </section>
  );
}

function Kind({ kind }: { readonly kind: string }) {
  return <span class={`kind ${/^(before|after)/i.exec(kind)?.[0].toLowerCase() ?? "around"}`}>{kind}</span>;
}

interface ChainProps {
  readonly joinPoint: JoinPoint;
  readonly holder?: Holder;
  readonly isCurrent: boolean;
}

function Chain({ joinPoint: { key, label, kind, steps, startsFlowOf }, holder, isCurrent }: ChainProps) {
  const project = useProject();
  return (
    <a class="chain step" href={hrefOf({ view: "aspects", aspect: holder?.key, method: key })} aria-current={isCurrent}>
      <span>
        {kind !== "execution" && <small>{kind} </small>}
        {label}
      </span>
      <span class="steps">
        {steps.map(({ advice, test }) => {
          const { kind, method } = project.data.advice[advice]!;
          const own = project.holderOf(advice);
          return (
            <span class={holder && own !== holder ? "chip other" : "chip"} title={test && `Only if ${test}`}>
              <Kind kind={kind} /> {`${own.label}.${method}${test ? " ?" : ""}`}
            </span>
          );
        })}
        {startsFlowOf && <span class="chip other">starts a control flow</span>}
      </span>
    </a>
  );
}

function RunningOrder({ joinPoint }: { readonly joinPoint: JoinPoint }) {
  const project = useProject();
  return (
    <>
      <PlaceLink place={joinPoint.place} />
      <Tags words={[joinPoint.kind]} />
      <h3>Advice, outermost first</h3>
      <ol>
        {joinPoint.steps.map(({ advice, test, cause }) => {
          const { kind, method, pointcut, place } = project.data.advice[advice]!;
          const { key, label } = project.holderOf(advice);
          return (
            <li class="item">
              <Kind kind={kind} />{" "}
              <a href={hrefOf({ view: "aspects", aspect: key, method: joinPoint.key })}>{`${label}.${method}`}</a>
              {pointcut && <code>{pointcut}</code>}
              {cause && <p class="hint">Attached by {cause}</p>}
              {test && <p>Only if {test}</p>}
              <p>
                <PlaceLink place={place} />
              </p>
            </li>
          );
        })}
      </ol>
      {joinPoint.startsFlowOf && <p class="item">Starts the control flow of {joinPoint.startsFlowOf.join(", ")}.</p>}
      <p class="hint">A call goes down this list to the code itself. After advice runs on the way back up.</p>
    </>
  );
}
