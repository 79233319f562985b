import { type RefObject, useEffect, useEffectEvent, useRef, useState } from "react";
import { fittingScale, setScale } from "./viewport.js";

const LARGEST = 4;
/** A drawing that only fits when smaller still may go down to that. */
const SMALLEST = 0.1;
export const ZOOM_STEP = 1.25;

export interface Zoom {
  readonly scale: number;
  readonly fits: boolean;
  /** Keeps a point of the window where it is: by default the middle of the picture. */
  zoomTo(wanted: number | "fit", point?: { readonly x: number; readonly y: number }): void;
  /** Applies the zoom to a drawing that has just been shown. */
  restore(): void;
}

export function useZoom(canvas: RefObject<HTMLElement | null>, fitted: boolean): Zoom {
  // A wheel turns faster than the page renders, so the present zoom is also kept outside the state.
  const present = useRef({ scale: 1, fits: fitted });
  const [shown, setShown] = useState(present.current);

  const zoomTo: Zoom["zoomTo"] = (wanted, point) => {
    const box = canvas.current;
    if (!box) return;
    const fitting = Math.min(1, fittingScale(box));
    const scale = wanted === "fit" ? fitting : Math.min(LARGEST, Math.max(wanted, Math.min(SMALLEST, fitting)));
    const { left, top } = box.getBoundingClientRect();
    const [x, y] = point ? [point.x - left, point.y - top] : [box.clientWidth / 2, box.clientHeight / 2];
    const ratio = scale / present.current.scale;
    const place = { left: (box.scrollLeft + x) * ratio - x, top: (box.scrollTop + y) * ratio - y };
    setScale(box, scale);
    box.scrollTo(place);
    setShown((present.current = { scale, fits: wanted === "fit" }));
  };

  function restore(): void {
    if (present.current.fits) zoomTo("fit");
    else if (canvas.current) setScale(canvas.current, present.current.scale);
  }

  const turn = useEffectEvent((event: WheelEvent) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoomTo(present.current.scale * ZOOM_STEP ** Math.max(-1, Math.min(1, -event.deltaY / 50)), event);
  });
  const resize = useEffectEvent(() => present.current.fits && zoomTo("fit"));
  useEffect(() => {
    const box = canvas.current;
    if (!box) return undefined;
    // React listens to the wheel passively, and could not keep the whole page from zooming.
    const listener = (event: WheelEvent): void => turn(event);
    box.addEventListener("wheel", listener, { passive: false });
    const observer = new ResizeObserver(() => resize());
    observer.observe(box, { box: "border-box" });
    return () => {
      box.removeEventListener("wheel", listener);
      observer.disconnect();
    };
  }, []);

  return { ...shown, zoomTo, restore };
}
