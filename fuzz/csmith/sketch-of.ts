// Finds the parts of a program that may be shrunk. Csmith puts each statement and each brace of a block on a line.
import { optional, part, type Sketch } from "../sketch.js";

/** Any bracket that is not a cast, a call or a statement's own may become a constant. */
function withExpressions(line: string): Sketch {
  const open: Sketch[][] = [[]];
  const isExpression: boolean[] = [];
  for (const { 0: piece, index } of line.matchAll(/[()]|[^()]+/g)) {
    if (piece === "(") {
      isExpression.push(!/\w ?$/.test(line.slice(0, index).slice(-2)) && !/^\(\w+\**\)/.test(line.slice(index)));
      open.push([piece]);
    } else if (piece === ")" && open.length > 1) {
      const inner = [...(open.pop() ?? []), piece];
      open[open.length - 1].push(isExpression.pop() ? part("expression", "1", inner) : inner);
    } else open[open.length - 1].push(piece);
  }
  return open;
}

export function sketchOf(text: string): Sketch {
  const lines = text.split(/(?<=\n)/);
  let at = 0;
  const startsWith = (word: string): boolean => lines.at(at)?.trim().startsWith(word) ?? false;
  const block = (): Sketch => {
    const items: Sketch[] = [lines[at++]];
    while (!startsWith("}")) items.push(statement());
    return [items, lines[at++]];
  };
  const statement = (): Sketch => {
    if (startsWith("{")) return part("statement", ";\n", block());
    const line = lines[at++];
    if (/^(struct|union) \w+ \{/.test(line)) {
      const first = at;
      while (!startsWith("}")) at++;
      return optional([line, lines.slice(first, ++at)]);
    }
    if (/^\s*(if|for) /.test(line) && !line.trimEnd().endsWith(";")) {
      const body = [withExpressions(line), statement()];
      return part("statement", ";\n", startsWith("else") ? [body, optional([lines[at++], statement()])] : body);
    }
    if (startsWith("{") && /^\w/.test(line)) return line.includes("main") ? [line, block()] : optional([line, block()]);
    if (!line.trimEnd().endsWith(";") || /\breturn\b|platform_main|crc32_gentab/.test(line))
      return withExpressions(line);
    return /^\s/.test(line) ? part("statement", ";\n", withExpressions(line)) : optional(line);
  };
  const items = [];
  while (at < lines.length) items.push(statement());
  return items;
}
