// Fails when a file in src imports from a later layer. Usage: check-imports.ts [SOURCE_FOLDER]
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import ts from "typescript";

const LAYERS = [
  "support",
  "fuzzy",
  "ir",
  "frontend",
  "format-1",
  "optimize",
  "library",
  "schedule",
  "bind",
  "rtl",
  "emit",
  "estimate",
  "tools",
  "verify",
  "synthesize",
  "edit",
  "characterize",
  "explore",
  "draw",
  "store",
  "jobs",
  "api",
  "cli",
];

/** By layer, the layers that it may import. The workbench runs in a browser and reaches the rest through GraphQL. */
const ALLOWED = new Map<string, readonly string[]>([
  ...LAYERS.map((layer, index) => [layer, LAYERS.slice(0, index + 1)] as const),
  ["web", ["web", "support", "draw"]],
  ["index.ts", LAYERS],
]);

function layerOf(file: string): string {
  return file.split(sep)[0];
}

function faultsOf(root: string, file: string): string[] {
  const path = join(root, file);
  const allowed = ALLOWED.get(layerOf(file));
  if (!allowed) return [`${path}: ${layerOf(file)} is not a known layer`];
  const text = readFileSync(path, "utf8");
  return ts.preProcessFile(text).importedFiles.flatMap(({ fileName, pos }) => {
    const target = layerOf(join(dirname(file), fileName));
    if (!fileName.startsWith(".") || allowed.includes(target)) return [];
    return [`${path}:${text.slice(0, pos).split("\n").length}: ${layerOf(file)} may not import ${target}`];
  });
}

const root = process.argv[2] ?? "src";
const files = readdirSync(root, { recursive: true, encoding: "utf8" }).filter((file) => /\.tsx?$/.test(file));
const faults = files.sort().flatMap((file) => faultsOf(root, file));
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
