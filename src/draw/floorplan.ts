import type { Box, DrawnRegion, FloorplanInput } from "./inputs.js";
import { componentMarks } from "./marks.js";
import {
  type Content,
  drawing,
  element,
  figure,
  fit,
  item,
  LINE_HEIGHT,
  MARGIN,
  omission,
  rectangle,
  text,
  trace,
} from "./svg.js";

const LONGEST_SIDE = 600;
const MOST_REGIONS = 5000;

/** Along the longer side, where it does not fit across. */
function labelOf(name: string, { x, y, width, height }: Box): Content {
  const upright = fit(name, width - 4) !== name && height > width;
  const [length, room] = upright ? [height, width] : [width, height];
  const words = room >= LINE_HEIGHT - 3 && fit(name, length - 4);
  const [cx, cy] = [x + width / 2, y + height / 2];
  const transform = upright ? trace`rotate(-90 ${cx} ${cy})` : null;
  return words && element("g", { transform }, text(cx, cy, words, "middle"));
}

export function drawFloorplan(die: FloorplanInput): string {
  const scale = LONGEST_SIDE / (Math.max(die.width, die.height) || 1);
  const place = ({ x, y, width, height }: Box): Box => ({
    x: MARGIN + x * scale,
    y: MARGIN + (die.height - y - height) * scale,
    width: width * scale,
    height: height * scale,
  });
  const drawRegion = (region: DrawnRegion): Content =>
    item(
      `${region.name}: ${region.kind.toLowerCase()}, ${figure(region.width)} × ${figure(region.height)} µm`,
      componentMarks(region.kind, region.name),
      rectangle(place(region), "shape"),
      labelOf(region.name, place(region)),
    );
  const regions = die.blocks.flatMap((block) => (block.regions.length > 0 ? block.regions : [block]));
  const shown = regions.slice(0, MOST_REGIONS);
  const outline = place({ ...die, x: 0, y: 0 });
  const notes = [
    `The die is ${figure(die.width)} × ${figure(die.height)} µm.`,
    ...omission(shown.length, regions.length, "components"),
  ];
  const size = { width: outline.width + 2 * MARGIN, height: outline.height + 2 * MARGIN };
  return drawing(
    { view: "floorplan", title: "Floorplan", ...size, notes },
    die.channels.map((channel) => rectangle(place(channel), "band")),
    [outline, ...die.blocks.map(place)].map((box) => rectangle(box, "rule")),
    shown.map(drawRegion),
  );
}
