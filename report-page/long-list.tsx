/** A list of any length that keeps only the rows near the screen in the document. Rows may differ in height. */
import type { ComponentChildren, RefObject } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";

const CHUNK = 40;

interface ListProps<Item> {
  readonly label: string;
  readonly class?: string;
  readonly items: readonly Item[];
  /** A guess, in pixels, for rows that were never shown. */
  readonly rowHeight: number;
  /** The item to bring into view. Its row has `aria-current`. */
  readonly current?: number;
  readonly row: (item: Item, isCurrent: boolean) => ComponentChildren;
  /** What stands above the rows and scrolls with them. */
  readonly children?: ComponentChildren;
}

export function LongList<Item>({ label, items, rowHeight, current = -1, row, children, ...rest }: ListProps<Item>) {
  const scroller = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => reveal(scroller.current!), [items, current]);
  const currentChunk = Math.floor(current / CHUNK);
  return (
    <div class={`list ${rest.class ?? ""}`} role="group" aria-label={label} ref={scroller} onKeyDown={stepFocus}>
      {children}
      {Array.from({ length: Math.ceil(items.length / CHUNK) }, (_, chunk) => {
        const own = items.slice(chunk * CHUNK, (chunk + 1) * CHUNK);
        return (
          <Chunk
            scroller={scroller}
            guess={own.length * rowHeight}
            // Were the current row's neighbours drawn later, they would push it out of view.
            isPinned={Math.abs(chunk - currentChunk) <= 1}
            rows={() => own.map((item, index) => row(item, chunk * CHUNK + index === current))}
          />
        );
      })}
    </div>
  );
}

interface ChunkProps {
  readonly scroller: RefObject<HTMLElement | null>;
  readonly guess: number;
  readonly isPinned: boolean;
  readonly rows: () => ComponentChildren;
}

function Chunk({ scroller, guess, isPinned, rows }: ChunkProps) {
  const element = useRef<HTMLDivElement>(null);
  const [sight, setSight] = useState({ isNear: false, height: guess, guess });
  useEffect(() => {
    const observer = new IntersectionObserver(
      (entries) => {
        const { isIntersecting, boundingClientRect } = entries.at(-1)!;
        setSight({ isNear: isIntersecting, height: boundingClientRect.height, guess });
      },
      { root: scroller.current, rootMargin: "600px" },
    );
    observer.observe(element.current!);
    return () => observer.disconnect();
  }, [guess]);
  const isShown = isPinned || sight.isNear;
  const height = sight.guess === guess ? sight.height : guess;
  return (
    <div ref={element} style={{ height: isShown ? "auto" : `${height}px` }}>
      {isShown && rows()}
    </div>
  );
}

function reveal(scroller: HTMLElement): void {
  const row = scroller.querySelector("[aria-current=true]")?.getBoundingClientRect();
  const frame = scroller.getBoundingClientRect();
  if (row && (row.top < frame.top + 32 || row.bottom > frame.bottom))
    scroller.scrollTop += row.top - frame.top - frame.height / 3;
}

/** The up and down keys move between the rows' links. */
function stepFocus(event: KeyboardEvent): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step) return;
  const links = [...(event.currentTarget as HTMLElement).querySelectorAll<HTMLElement>("a.step")];
  const index = links.indexOf(event.target as HTMLElement);
  if (index < 0) return;
  event.preventDefault();
  links[index + step]?.focus();
}
