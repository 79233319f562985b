/** Graphviz's own attributes, in lower case. */
export const GRAPHVIZ = new Set(
  `area arrowhead arrowsize arrowtail bb beautify bgcolor center charset class cluster clusterrank color colorscheme
  comment compound concentrate constraint damping decorate defaultdist dim dimen dir diredgeconstraints distortion dpi
  edgehref edgetarget edgetooltip edgeurl epsilon esep fillcolor fixedsize fontcolor fontname fontnames fontpath fontsize
  forcelabels gradientangle group head_lp headclip headhref headlabel headport headtarget headtooltip headurl height href
  id image imagepath imagepos imagescale inputscale k label label_scheme labelangle labeldistance labelfloat
  labelfontcolor labelfontname labelfontsize labelhref labeljust labelloc labeltarget labeltooltip labelurl landscape
  layer layerlistsep layers layerselect layersep layout len levels levelsgap lhead lheight linelength lp ltail lwidth
  margin maxiter mclimit mindist minlen mode model newrank nodesep nojustify normalize notranslate nslimit nslimit1
  oneblock ordering orientation outputorder overlap overlap_scaling overlap_shrink pack packmode pad page pagedir
  pencolor penwidth peripheries pin pos quadtree quantum radius rank rankdir ranksep ratio rects regular remincross
  repulsiveforce resolution root rotate rotation samehead sametail samplepoints scale searchsize sep shape shapefile
  showboxes sides size skew smoothing sortv splines start style stylesheet tail_lp tailclip tailhref taillabel tailport
  tailtarget tailtooltip tailurl target tbbalance tooltip truecolor url vertices viewport voro_margin weight width
  xdotversion xlabel xlp z _background _draw_ _ldraw_ _hdraw_ _tdraw_ _hldraw_ _tldraw_`.split(/\s+/),
);

/** Graphviz's `width` is in inches, so a whole number from here up is meant as bits. */
const LEAST_WIDTH_IN_BITS = 4;

export function onlyDraws(key: string, text: string): boolean {
  return GRAPHVIZ.has(key) && !(key === "width" && /^\d+$/.test(text) && Number(text) >= LEAST_WIDTH_IN_BITS);
}
