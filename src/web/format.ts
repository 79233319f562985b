const FIGURE = new Intl.NumberFormat("en", { maximumFractionDigits: 2 });
const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const MOMENT = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "medium" });

export function figure(value: number | null | undefined): string {
  if (value == null) return "–";
  return (Math.abs(value) >= 1000 ? WHOLE : FIGURE).format(value);
}

export function signed(value: number): string {
  const size = figure(Math.abs(value));
  return size === "0" ? size : `${value < 0 ? "−" : "+"}${size}`;
}

export function moment(time: string | number): string {
  return MOMENT.format(new Date(time));
}

/** An enum value as a person would write it. */
export function words(value: string): string {
  return value.toLowerCase().replaceAll("_", " ");
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** A heading with its unit, if it has one. */
export function withUnit(title: string, unit: string | null | undefined): string {
  return unit ? `${title}, ${unit}` : title;
}
