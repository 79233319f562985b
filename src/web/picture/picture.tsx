import {
  type KeyboardEvent,
  type MouseEvent,
  type PointerEvent,
  type ReactNode,
  useLayoutEffect,
  useRef,
  useState,
} from "react";
import { DIRECTIONS, itemAt, neighbour, setTabStop } from "./focus.js";
import { mark, type Marking } from "./marking.js";
import { useZoom, type Zoom, ZOOM_STEP } from "./use-zoom.js";
import { pan, reveal, show } from "./viewport.js";

interface PlotProps {
  /** From the drawing code, which escapes every name. */
  readonly svg: string;
  /** Hears of an item that is clicked, or on which Enter or the space bar is pressed. */
  readonly onActivate: (item: SVGElement) => void;
}

interface ItemHandlers {
  readonly onClick: (event: MouseEvent<HTMLElement>) => void;
  readonly onKeyDown: (event: KeyboardEvent<HTMLElement>) => void;
}

function itemHandlers(onActivate: PlotProps["onActivate"]): ItemHandlers {
  return {
    onClick({ target }) {
      const item = itemAt(target);
      if (item) onActivate(item);
    },
    onKeyDown(event) {
      const [item, direction, canvas] = [itemAt(event.target), DIRECTIONS[event.key], event.currentTarget];
      if (!item || event.shiftKey || event.altKey) return;
      if (direction) {
        const next = neighbour(canvas, item, direction) ?? item;
        setTabStop(canvas, next);
        next.focus({ preventScroll: true });
        reveal(canvas, next);
      } else if (event.key === "Enter" || event.key === " ") onActivate(item);
      else return;
      event.preventDefault();
    },
  };
}

/** A small picture in the flow of a page, which shrinks to the page's width. */
export function Plot({ svg, onActivate }: PlotProps): ReactNode {
  const surface = useRef<HTMLDivElement>(null);
  const [notes, setNotes] = useState<readonly string[]>([]);
  useLayoutEffect(() => setNotes(surface.current ? show(surface.current, svg) : []), [svg]);
  return (
    <div className="plot">
      <div ref={surface} {...itemHandlers(onActivate)} />
      <p className="legend">{notes.join(" ")}</p>
    </div>
  );
}

function ZoomButtons({ zoom: { scale, fits, zoomTo } }: { zoom: Zoom }): ReactNode {
  return (
    <span className="group trailing" role="group" aria-label="Zoom">
      <button
        aria-label="Zoom out"
        title="Zoom out (−, or Ctrl and the wheel)"
        onClick={() => zoomTo(scale / ZOOM_STEP)}
      >
        −
      </button>
      <button className="scale" title="Back to full size (0)" onClick={() => zoomTo(1)}>
        {scale < 0.01 ? "<1" : Math.round(100 * scale)}%
      </button>
      <button aria-label="Zoom in" title="Zoom in (+, or Ctrl and the wheel)" onClick={() => zoomTo(scale * ZOOM_STEP)}>
        +
      </button>
      <button aria-pressed={fits} onClick={() => zoomTo(fits ? 1 : "fit")}>
        Fit
      </button>
    </span>
  );
}

interface Props extends PlotProps {
  readonly selected?: Marking;
  /** What a search has found. */
  readonly found?: Marking;
  readonly fitted?: boolean;
  /** Hears of a press on an item, and says whether it takes the drag. Any other drag pans. */
  readonly onGrab?: (item: SVGElement, event: globalThis.PointerEvent, canvas: HTMLElement) => boolean;
  /** Further tools. */
  readonly children?: ReactNode;
}

/** A picture that fills its pane, with zoom and pan, and that scrolls to what is selected. */
export function Picture({ svg, selected, found, fitted = false, onActivate, onGrab, children }: Props): ReactNode {
  const [canvas, surface] = [useRef<HTMLDivElement>(null), useRef<HTMLDivElement>(null)];
  const zoom = useZoom(canvas, fitted);
  const [notes, setNotes] = useState<readonly string[]>([]);
  const [isMissing, setMissing] = useState(false);
  const items = itemHandlers(onActivate);

  useLayoutEffect(() => {
    if (surface.current) setNotes(show(surface.current, svg));
    zoom.restore();
  }, [svg]);

  useLayoutEffect(() => void (canvas.current && mark(canvas.current, found, "found")), [svg, found]);

  useLayoutEffect(() => {
    const box = canvas.current;
    if (!box) return;
    const lead = mark(box, selected, "selected");
    setMissing(selected !== undefined && !lead);
    if (!lead) return;
    // What was just clicked here stays in view, even if another item stands for the selection too.
    const shown = box.querySelector<SVGElement>(".selected:focus") ?? lead;
    setTabStop(box, shown);
    reveal(box, shown);
  }, [svg, selected, notes.length]);

  function grab({ target, button, pointerType, nativeEvent }: PointerEvent<HTMLElement>): void {
    const item = itemAt(target);
    if (!canvas.current || button > 1 || (button === 0 && item && onGrab?.(item, nativeEvent, canvas.current))) return;
    // A finger scrolls by itself.
    if (pointerType !== "touch") pan(canvas.current, nativeEvent);
  }

  function press(event: KeyboardEvent<HTMLElement>): void {
    const scales: Partial<Record<string, number>> = { "+": zoom.scale * ZOOM_STEP, "-": zoom.scale / ZOOM_STEP, 0: 1 };
    const scale = event.ctrlKey || event.metaKey ? undefined : scales[event.key === "=" ? "+" : event.key];
    if (scale) zoom.zoomTo(scale, itemAt(event.target)?.getBoundingClientRect());
    else items.onKeyDown(event);
  }

  return (
    <div className="stack picture">
      <div className="bar tools">
        {children}
        {isMissing && <span className="muted">The selection is not in this picture.</span>}
        <ZoomButtons zoom={zoom} />
      </div>
      <div ref={canvas} className="canvas" onClick={items.onClick} onKeyDown={press}>
        <div ref={surface} className="surface" onPointerDown={grab} />
      </div>
      {notes.length > 0 && <p className="legend">{notes.join(" ")}</p>}
    </div>
  );
}
