import { select } from "d3-selection";
import { zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import type { Box, Drawing } from "./layout.js";

const SCALE = { least: 0.05, legible: 0.75, natural: 1.15, most: 3 };

/** Pans and zooms the first group of an SVG element. */
export class Camera {
  private readonly zoom = zoom<SVGSVGElement, unknown>().scaleExtent([SCALE.least, SCALE.most]).clickDistance(4);
  private framed?: Drawing;
  private isSteered = false;

  constructor(private readonly svg: { readonly current: SVGSVGElement | null }) {}

  private get target() {
    return select(this.svg.current!);
  }

  attach(): void {
    const { target } = this;
    this.zoom.on("zoom", ({ transform }) => {
      target.select("g").attr("transform", transform);
      this.isSteered = true;
    });
    target.call(this.zoom);
  }

  /** Once the user has panned or zoomed a drawing, choosing a bean must not undo that. */
  follow(drawing: Drawing, chosen?: Box): void {
    if (!this.isSteered || drawing !== this.framed) this.frame(drawing, chosen);
    else if (chosen) this.reveal(chosen);
  }

  /** Shows the whole drawing, unless that would make the chosen bean too small to read. */
  frame(drawing: Drawing, chosen?: Box): void {
    const { width, height } = this.svg.current!.getBoundingClientRect();
    const fitting = Math.max(SCALE.least, Math.min(SCALE.natural, width / drawing.width, height / drawing.height));
    const scale = chosen ? Math.max(fitting, SCALE.legible) : fitting;
    const offset = (room: number, size: number, at = 0) =>
      size * scale <= room
        ? (room - size * scale) / 2
        : Math.min(0, Math.max(room - size * scale, room / 2 - at * scale));
    const [x, y] = [offset(width, drawing.width, chosen?.x), offset(height, drawing.height, chosen?.y)];
    this.zoom.transform(this.target, zoomIdentity.translate(x, y).scale(scale));
    this.framed = drawing;
    this.isSteered = false;
  }

  reveal(box: Box): void {
    const { width, height } = this.svg.current!.getBoundingClientRect();
    const [x, y] = zoomTransform(this.svg.current!).apply([box.x, box.y]);
    if (x < 0 || x > width || y < 0 || y > height) this.zoom.translateTo(this.target, box.x, box.y);
  }

  zoomBy(factor: number): void {
    this.zoom.scaleBy(this.target, factor);
  }

  panBy(x: number, y: number): void {
    const { k } = zoomTransform(this.svg.current!);
    this.zoom.translateBy(this.target, x / k, y / k);
  }
}
