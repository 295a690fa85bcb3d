/** A drawing of beans, with pan and zoom. */
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Bean } from "../transformer/report/data.js";
import { Camera } from "./camera.js";
import { BOX_HEIGHT, type Drawing } from "./layout.js";
import type { Edge } from "./neighbourhood.js";

const ZOOM_STEP = 1.3;
const PAN_STEP = 60;

interface GraphProps {
  readonly beans: readonly Bean[];
  readonly drawing: Drawing;
  readonly selected: number;
  readonly linkTo: (bean: Bean) => string;
}

export function GraphView({ beans, drawing, selected, linkTo }: GraphProps) {
  const svg = useRef<SVGSVGElement>(null);
  const camera = useMemo(() => new Camera(svg), []);
  const chosen = drawing.boxes.find(({ bean }) => bean === selected);
  const isNear = ({ from, to }: Edge) => from === selected || to === selected;
  // The chosen bean's arrows come last, to lie on top.
  const arrows = drawing.arrows.toSorted((a, b) => Number(isNear(a)) - Number(isNear(b)));
  useLayoutEffect(() => camera.attach(), []);
  // The first call comes at once, and another whenever the window or the panel beside the graph changes its size.
  useLayoutEffect(() => {
    const observer = new ResizeObserver(() => camera.follow(drawing, chosen));
    observer.observe(svg.current!.parentElement!);
    return () => observer.disconnect();
  }, [drawing, chosen]);

  const keys: Record<string, () => void> = {
    "+": () => camera.zoomBy(ZOOM_STEP),
    "=": () => camera.zoomBy(ZOOM_STEP),
    "-": () => camera.zoomBy(1 / ZOOM_STEP),
    "0": () => camera.frame(drawing),
    ArrowLeft: () => camera.panBy(PAN_STEP, 0),
    ArrowRight: () => camera.panBy(-PAN_STEP, 0),
    ArrowUp: () => camera.panBy(0, PAN_STEP),
    ArrowDown: () => camera.panBy(0, -PAN_STEP),
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const act = keys[event.key];
    if (!act || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    act();
  };

  return (
    <div class="graph" role="group" aria-label="Bean graph" tabIndex={0} onKeyDown={onKeyDown}>
      <svg ref={svg}>
        <defs>
          {["head", "near-head"].map((id) => (
            <marker
              id={id}
              markerUnits="userSpaceOnUse"
              markerWidth="8"
              markerHeight="8"
              refX="7"
              refY="4"
              orient="auto"
            >
              <path d="M0 0L8 4L0 8z" />
            </marker>
          ))}
        </defs>
        <g>
          {arrows.map((arrow) => (
            <path class={`arrow ${arrow.isLazy ? "lazy" : ""} ${isNear(arrow) ? "near" : ""}`} d={arrow.path} />
          ))}
          {drawing.boxes.map((box) => (
            <a
              key={box.bean}
              class={`node ${beans[box.bean]!.role}`}
              href={linkTo(beans[box.bean]!)}
              aria-current={box === chosen}
              onFocus={({ currentTarget }) => currentTarget.matches(":focus-visible") && camera.reveal(box)}
            >
              <title>{beans[box.bean]!.label}</title>
              <rect x={box.x - box.width / 2} y={box.y - BOX_HEIGHT / 2} width={box.width} height={BOX_HEIGHT} rx="6" />
              <text x={box.x} y={box.y - 2}>
                {box.label}
              </text>
              <text class="note" x={box.x} y={box.y + 13}>
                {box.note}
              </text>
            </a>
          ))}
        </g>
      </svg>
      <div class="tools">
        <button aria-label="Zoom in" onClick={keys["+"]}>
          +
        </button>
        <button aria-label="Zoom out" onClick={keys["-"]}>
          −
        </button>
        <button onClick={keys["0"]}>Fit</button>
      </div>
    </div>
  );
}
