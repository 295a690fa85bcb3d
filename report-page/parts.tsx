/** Small parts that all views use. */
import type { ComponentChildren } from "preact";
import type { Place } from "../transformer/report/data.js";
import { useProject } from "./project.js";
import { hrefOf, type Route } from "./route.js";

interface Children {
  readonly children?: ComponentChildren;
}

export function count(number: number, noun: string): string {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

export function placeText({ file, line }: Place): string {
  return line === undefined ? file : `${file}:${line}`;
}

export function PlaceLink({ place }: { readonly place: Place }) {
  const route = useProject().routeTo(place);
  const Tag = route ? "a" : "span";
  return (
    <Tag class="place" href={route && hrefOf(route)}>
      {placeText(place)}
    </Tag>
  );
}

interface EntryProps {
  readonly to: Route;
  readonly label: string;
  readonly note?: string | number;
  readonly isCurrent: boolean;
}

/** A row of a side list. */
export function Entry({ to, label, note, isCurrent }: EntryProps) {
  return (
    <a class="entry step" href={hrefOf(to)} aria-current={isCurrent} title={label}>
      <span>
        <bdi>{label}</bdi>
      </span>
      <small>{note}</small>
    </a>
  );
}

export function Tags({ words }: { readonly words: readonly string[] }) {
  return (
    <p class="tags">
      {words.map((word) => (
        <span class="tag">{word}</span>
      ))}
    </p>
  );
}

export function Detail({ title, closeTo, children }: Children & { readonly title: string; readonly closeTo: Route }) {
  return (
    <aside class="detail" aria-label={title}>
      <a class="close" href={hrefOf(closeTo)} aria-label="Close">
        ×
      </a>
      <h2>{title}</h2>
      {children}
    </aside>
  );
}

export function Empty({ title, children }: Children & { readonly title: string }) {
  return (
    <div class="empty">
      <h2>{title}</h2>
      <p>{children}</p>
    </div>
  );
}

/** For a link that was copied from another report. */
export function Missing({
  noun,
  name,
  backTo,
}: {
  readonly noun: string;
  readonly name: string;
  readonly backTo: Route;
}) {
  return (
    <Empty title={`This report has no ${noun} “${name}”`}>
      It may have been renamed or removed. <a href={hrefOf(backTo)}>Show all {backTo.view}</a>
    </Empty>
  );
}
