// The fixed parts of index.html.

export function part<T extends HTMLElement>(id: string, kind: new () => T): T {
  const node = document.getElementById(id);
  if (!(node instanceof kind)) {
    throw new Error(`index.html has no ${kind.name} called ${id}`);
  }
  return node;
}

const noticeMs = 6000;
let noticeTimer: number | undefined;

/** Shows a message for a few seconds. */
export function notify(message: string): void {
  const notice = part("notice", HTMLElement);
  notice.textContent = message;
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => notice.replaceChildren(), noticeMs);
}
