/** The text to show a user for something thrown. A server's error may be a plain object. */
export function messageOf(error: unknown): string {
  return String(typeof error === "object" && error !== null && "message" in error ? error.message : error);
}

export const changedMeanwhile = "The file changed meanwhile, so nothing was done. Try again.";
