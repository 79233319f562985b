function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const next = [i];
    for (let j = 1; j <= b.length; j++) {
      next[j] = Math.min(row[j] + 1, next[j - 1] + 1, row[j - 1] + Number(a[i - 1] !== b[j - 1]));
    }
    row = next;
  }
  return row[b.length];
}

/** "; did you mean 'x'?" for the nearest known name, or nothing when none is near. */
export function didYouMean(name: string, known: Iterable<string>): string {
  let best: string | undefined;
  let limit = Math.min(Math.floor(name.length * 0.4) + 1, name.length - 1, 4);
  for (const candidate of known) {
    if (Math.abs(candidate.length - name.length) > limit) continue;
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance <= limit) [best, limit] = [candidate, distance - 1];
  }
  return best === undefined ? "" : `; did you mean '${best}'?`;
}

const MOST_CHOICES_SHOWN = 16;

/** For a closed set of names: the nearest, or else what there is to choose from. */
export function nearestOrAll(name: string, known: readonly string[]): string {
  if (known.length === 0) return "";
  const more = known.length > MOST_CHOICES_SHOWN ? ` and ${known.length - MOST_CHOICES_SHOWN} more` : "";
  return didYouMean(name, known) || `; the choices are ${known.slice(0, MOST_CHOICES_SHOWN).join(", ")}${more}`;
}
