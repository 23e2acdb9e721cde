// The browser's storage, which may be full or turned off. Even naming a store then throws.

export type Store = "localStorage" | "sessionStorage";

function attempt<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

export function read(key: string, store: Store = "localStorage"): string | undefined {
  return attempt(() => window[store].getItem(key)) ?? undefined;
}

/** What is stored under the key as JSON, if that can be read. */
export function readJSON(key: string): unknown {
  return attempt((): unknown => JSON.parse(read(key) ?? ""));
}

/** Returns whether the browser kept the value. */
export function write(key: string, value: string, store: Store = "localStorage"): boolean {
  const kept = attempt(() => {
    window[store].setItem(key, value);
    return true;
  });
  return kept ?? false;
}

export function remove(key: string, store: Store = "localStorage"): void {
  attempt(() => window[store].removeItem(key));
}

export function keysWith(prefix: string, store: Store = "localStorage"): string[] {
  const keys = attempt(() => Object.keys(window[store])) ?? [];
  return keys.filter((key) => key.startsWith(prefix));
}
