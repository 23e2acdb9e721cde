// What the explorer asks of its three views: of a formula, of a finished term and of a hole.
import type { Focus } from "../protocol";
import type { Subject } from "./host";

/** A view draws one kind of focus. With `another`, it first forgets what the user did to the last one. */
export interface View {
  readonly node: HTMLElement;
  draw(subject: Subject, focus: Focus, another: boolean): void;
}
