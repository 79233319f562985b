const LIGHT = `--draw-paper: #fff; --draw-band: #f4f6f8; --draw-grid: #dfe3e8; --draw-line: #8793a1; --draw-ink: #1c2430;
  --draw-faint: #5b6776; --draw-accent: #1f63d6; --draw-critical: #cf3a24; --draw-tint: 16%;
  --draw-blue: #3572c6; --draw-violet: #8259c4; --draw-teal: #168579; --draw-amber: #b5770d; --draw-rose: #bb5486;
  --draw-grey: #6f7c8b;`;

const DARK = `--draw-paper: #14181e; --draw-band: #1a2028; --draw-grid: #2b333e; --draw-line: #687585; --draw-ink: #e1e6ed;
  --draw-faint: #9aa6b5; --draw-accent: #78aeff; --draw-critical: #ff7d66; --draw-tint: 24%;
  --draw-blue: #659be6; --draw-violet: #a98ae6; --draw-teal: #43b5a6; --draw-amber: #d9a441; --draw-rose: #df85b1;
  --draw-grey: #8b98a8;`;

/**
 * Styles every view. It follows the system's colour scheme unless the root element has `data-theme`. To mark an
 * element, give it the class `selected`, or set `--draw-mark: var(--draw-accent); --draw-weight: 2.5px` on it.
 */
export const STYLESHEET = `:root { ${LIGHT} }
@media (prefers-color-scheme: dark) { :root:not([data-theme="light"]) { ${DARK} } }
:root[data-theme="dark"] { ${DARK} }
.drawing { background: var(--draw-paper); font: 11px ui-monospace, "DejaVu Sans Mono", Menlo, Consolas, monospace; }
.drawing text { fill: var(--draw-ink); dominant-baseline: central; white-space: pre; }
.drawing .faint { fill: var(--draw-faint); }
.drawing .strong { font-weight: 600; }
.drawing .middle { text-anchor: middle; }
.drawing .end { text-anchor: end; }
.drawing .halo { stroke: var(--draw-paper); stroke-width: 4px; paint-order: stroke; }
.drawing .paper { fill: var(--draw-paper); }
.drawing .band { fill: var(--draw-band); }
.drawing .clear { fill: transparent; }
.drawing .grid { fill: none; stroke: var(--draw-grid); }
.drawing .rule { fill: none; stroke: var(--draw-line); }
.drawing .edge { fill: none; stroke: var(--draw-mark, var(--draw-line)); stroke-width: var(--draw-weight, 1px); pointer-events: none; }
.drawing .head { fill: var(--draw-mark, var(--draw-line)); pointer-events: none; }
.drawing .quiet { stroke: var(--draw-mark, color-mix(in srgb, var(--draw-line) 55%, var(--draw-paper))); }
.drawing .wire { shape-rendering: crispEdges; }
.drawing .hidden { stroke: var(--draw-mark, none); }
.drawing .dashed { stroke-dasharray: 4 3; }
.drawing .chain { stroke: var(--draw-mark, var(--draw-ink)); stroke-width: var(--draw-weight, 1.2px); }
.drawing .shape { fill: color-mix(in srgb, var(--draw-mark, var(--hue)) var(--draw-tint), var(--draw-paper));
  stroke: var(--draw-mark, var(--hue)); stroke-width: var(--draw-weight, 1px); }
.drawing .faded { opacity: 0.4; }
.drawing .pale { --draw-tint: 7%; }
.drawing .solid { fill: var(--draw-mark, var(--hue)); stroke: var(--draw-mark, var(--draw-paper)); stroke-width: var(--draw-weight, 1px); }
.drawing .lane { fill: color-mix(in srgb, var(--draw-mark, transparent) 14%, transparent); }
${["blue", "violet", "teal", "amber", "rose", "grey"].map((hue) => `.drawing .${hue} { --hue: var(--draw-${hue}); }`).join("\n")}
.drawing .critical { --hue: var(--draw-critical); --draw-line: var(--draw-critical); --draw-weight: 2px; }
.drawing [tabindex] { cursor: pointer; outline: none; }
.drawing [tabindex]:hover { --draw-weight: 2px; }
.drawing .selected, .drawing [tabindex]:focus-visible { --draw-mark: var(--draw-accent); --draw-weight: 2.5px; }
.drawing [tabindex]:focus-visible { outline: 1px dotted var(--draw-ink); outline-offset: 2px; }
`;
