// What the explorer needs of the editor around it.
import type { Choice, Insertion, Method, Position, Requests } from "../protocol";

/** Where the explorer is to look. */
export interface Place {
  file: string;
  /** Changes with the text, and with anything else that can change the answers. */
  revision: number;
  cursor: Position | undefined;
  /** Where the declaration last shown begins now, unless it has been deleted. */
  anchor: Position | undefined;
  pinned: boolean;
}

/** Positions are those of the revision that comes with them. An insertion goes to the declaration at the anchor. */
export type Command =
  | { kind: "anchor" | "goTo"; revision: number; position: Position }
  | { kind: "choose"; revision: number; choice: Choice }
  | { kind: "insert"; insertion: Insertion }
  | { kind: "pin"; pinned: boolean };

export interface Request {
  method: Method;
  params: object;
  revision: number;
}

export interface Host {
  /** Asks the server about the file. If the revision is past, the answer need never come: a new Place will. */
  request(request: Request, signal: AbortSignal): Promise<unknown>;
  /** The host tells the user if a command fails. */
  run(command: Command): void;
}

/** A position in one revision of the file, and the means to ask about it. */
export class Subject {
  constructor(
    readonly host: Host,
    readonly revision: number,
    private readonly position: Position,
    private readonly signal: AbortSignal,
  ) {}

  /** Once the signal is aborted nothing settles, so no stale answer is drawn. */
  ask<M extends Method>(method: M, params: Requests[M]["params"]): Promise<Requests[M]["result"]> {
    const { host, revision, position, signal } = this;
    return new Promise<unknown>((resolve) => {
      if (!signal.aborted) {
        const answer = host.request({ method, params: { ...params, position }, revision }, signal);
        const settle = (): void => (signal.aborted ? undefined : resolve(answer));
        answer.then(settle, settle);
      }
    }) as Promise<Requests[M]["result"]>;
  }

  insert(insertion: Insertion): void {
    this.host.run({ kind: "insert", insertion });
  }

  goTo(position: Position): void {
    this.host.run({ kind: "goTo", revision: this.revision, position });
  }
}
