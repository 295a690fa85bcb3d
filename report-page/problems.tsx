import { LongList } from "./long-list.js";
import { Empty, PlaceLink } from "./parts.js";
import { useProject } from "./project.js";

export function ProblemsView() {
  const { problems } = useProject().data;
  if (problems.length === 0)
    return (
      <Empty title="No problems">
        Heddle has no errors or warnings for this project. <code>heddle check</code> also runs the type checker.
      </Empty>
    );
  return (
    <LongList
      label="Problems"
      class="content"
      items={problems}
      rowHeight={90}
      row={({ severity, code, message, place }) => (
        <article class={`problem ${severity}`}>
          <b>{`${severity} TS${code}`}</b> {place && <PlaceLink place={place} />}
          <pre>{message}</pre>
        </article>
      )}
    />
  );
}
