// Counts arrive as decimal strings of any length.

const mostDigits = 30;

/** Groups the digits in threes, unless they are too many to read. */
export function grouped(count: string): string {
  return count.length > mostDigits ? `about ${brief(count)}` : BigInt(count).toLocaleString("en-US");
}

export function counted(count: string, noun: string): string {
  return `${grouped(count)} ${noun}${count === "1" ? "" : "s"}`;
}

/** The common logarithm of a positive count, even of one that overflows a float. */
export function log10(count: string): number {
  return Math.log10(Number(count.slice(0, 15))) + Math.max(0, count.length - 15);
}

/** Short enough to label a bar: scientific notation from 1,000,000 on. */
export function brief(count: string): string {
  if (count.length <= 6) {
    return grouped(count);
  }
  const [mantissa = "", exponent = ""] = Number(count.slice(0, 15)).toExponential(1).split("e+");
  return `${mantissa}e${Number(exponent) + Math.max(0, count.length - 15)}`;
}
