/**
 * Remembers the result for the latest arguments, for as long as the first of them is in use elsewhere. The stages ask
 * several times about one design, but a search holds many designs and must not hold the results for all.
 */
export function rememberingLatest<A extends object, B, Result>(
  compute: (a: A, b: B) => Result,
): (a: A, b: B) => Result {
  let latest = new WeakMap<A, { readonly b: B; readonly result: Result }>();
  return (a, b) => {
    const known = latest.get(a);
    if (known && known.b === b) return known.result;
    latest = new WeakMap();
    const result = compute(a, b);
    latest.set(a, { b, result });
    return result;
  };
}
