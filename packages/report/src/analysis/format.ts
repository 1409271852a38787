/** With a true minus sign, and none before a zero. */
export function decimal(value: number, digits: number): string {
  const options = { minimumFractionDigits: digits, maximumFractionDigits: digits };
  formats[digits] ??= new Intl.NumberFormat("en-US", { ...options, signDisplay: "negative" });
  return Number.isFinite(value) ? formats[digits].format(value).replace("-", "−") : "n/a";
}

const formats: Intl.NumberFormat[] = [];

export function signed(value: number, digits: number): string {
  const text = decimal(value, digits);
  return value > 0 && /[1-9]/.test(text) ? `+${text}` : text;
}

/** Whole numbers stay whole. */
export function amount(value: number): string {
  return decimal(value, Number.isInteger(value) ? 0 : 2);
}

export function counted(count: number, noun: string): string {
  return `${amount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** "spot-market" as "Spot market". */
export function titled(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1).replaceAll("-", " ");
}

/** A game's id as people write it: "scml2020" as "SCML 2020". */
export function gameTitle(id: string): string {
  return titled(id).replace(/^Scml/, "SCML ").replace("shot", "Shot");
}
