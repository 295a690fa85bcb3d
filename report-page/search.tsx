import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { placeText } from "./parts.js";
import { type Project, useProject } from "./project.js";
import { go, hrefOf, type Route } from "./route.js";

const MAX_SHOWN = 40;

interface Hit {
  readonly kind: string;
  readonly label: string;
  readonly note: string;
  readonly to: Route;
  /** More that finds it: a bean's types, an aspect's advice. */
  readonly words?: readonly string[];
}

function everything(project: Project): Hit[] {
  const { containers, holders, advice, joinPoints, files } = project.data;
  return [
    ...containers.flatMap((container) =>
      container.beans
        .filter(({ heldBy }) => !heldBy)
        .map(({ label, key, place, types }): Hit => {
          const note = containers.length > 1 ? `in ${container.label}` : placeText(place);
          return { kind: "bean", label, note, to: project.routeToBean(container.key, key), words: types };
        }),
    ),
    ...holders.map(({ role, label, key, place }, index): Hit => {
      const words = advice.filter(({ holder }) => holder === index).map(({ method }) => `${label}.${method}`);
      return { kind: role, label, note: placeText(place), to: { view: "aspects", aspect: key }, words };
    }),
    ...joinPoints.map(({ kind, label, key, place }): Hit => {
      const to: Route = { view: "aspects", method: key };
      return { kind: kind === "execution" ? "method" : kind, label, note: placeText(place), to };
    }),
    ...files.map(({ name }): Hit => ({ kind: "file", label: name, note: "", to: { view: "files", file: name } })),
  ];
}

/** Those that hold every word. The name itself comes first, then names that start with the query. */
function find(all: readonly Hit[], query: string): Hit[] {
  const wanted = query.toLowerCase().trim();
  const parts = wanted.split(/\s+/);
  const holdsAll = (text: string) => parts.every((part) => text.includes(part));
  const ranks: Hit[][] = [[], [], [], []];
  for (const hit of all) {
    const label = hit.label.toLowerCase();
    if (holdsAll(label)) ranks[label === wanted ? 0 : label.startsWith(wanted) ? 1 : 2]!.push(hit);
    else if (hit.words?.some((word) => holdsAll(word.toLowerCase()))) ranks[3]!.push(hit);
  }
  return ranks.flat();
}

export function Search() {
  const project = useProject();
  const input = useRef<HTMLInputElement>(null);
  const [{ query, active }, setState] = useState({ query: "", active: 0 });
  const isOpen = query.trim() !== "";
  const all = useMemo(() => everything(project), [project]);
  const hits = useMemo(() => (isOpen ? find(all, query) : []), [all, query]);
  const shown = hits.slice(0, MAX_SHOWN);
  const leave = () => input.current!.blur();

  useEffect(() => {
    const focus = (event: KeyboardEvent) => {
      if (event.key !== "/" || event.target === input.current) return;
      event.preventDefault();
      input.current!.focus();
    };
    addEventListener("keydown", focus);
    return () => removeEventListener("keydown", focus);
  }, []);
  useEffect(() => void document.getElementById(`hit-${active}`)?.scrollIntoView({ block: "nearest" }), [active, query]);

  const onKeyDown = (event: KeyboardEvent) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const chosen = shown[active];
    if (event.key === "Escape") leave();
    else if (step && chosen) setState({ query, active: (active + step + shown.length) % shown.length });
    else if (event.key === "Enter" && chosen && !event.isComposing) {
      go(chosen.to);
      leave();
    } else return;
    event.preventDefault();
  };

  return (
    <div class="search">
      <input
        ref={input}
        type="text"
        role="combobox"
        aria-label="Search"
        aria-controls="hits"
        aria-expanded={isOpen}
        aria-activedescendant={shown.length > 0 ? `hit-${active}` : undefined}
        placeholder="Search"
        spellcheck={false}
        value={query}
        onInput={({ currentTarget }) => setState({ query: currentTarget.value, active: 0 })}
        onBlur={() => setState({ query: "", active: 0 })}
        onKeyDown={onKeyDown}
      />
      <kbd>/</kbd>
      {isOpen && (
        // The press would take the focus, and so close the list before the click lands.
        <div id="hits" role="listbox" tabIndex={-1} onMouseDown={(event) => event.preventDefault()} onClick={leave}>
          {shown.map(({ kind, label, note, to }, index) => (
            <a id={`hit-${index}`} role="option" aria-selected={index === active} tabIndex={-1} href={hrefOf(to)}>
              <small>{kind}</small>
              <span>{label}</span>
              <small>{note}</small>
            </a>
          ))}
          {hits.length === 0 && <p>No bean, aspect, advised method or file has that name.</p>}
          {hits.length > shown.length && (
            <p>{(hits.length - shown.length).toLocaleString("en")} more. Type on to narrow them.</p>
          )}
        </div>
      )}
    </div>
  );
}
