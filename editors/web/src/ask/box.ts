// The box in which a question is typed. It is a small editor, so that it wraps and grows,
// has the abbreviations, and can undo a question that a link put in.
import { defaultKeymap, history, historyKeymap, insertNewline } from "@codemirror/commands";
import { EditorState } from "@codemirror/state";
import { EditorView, keymap, placeholder } from "@codemirror/view";
import { ownEdit } from "../editor/edits";
import { mountEditor } from "../editor/setup";
import { abbreviations } from "../editor/typing";
import { hasTouchKeyboard } from "../page";

export interface BoxEvents {
  /** The user has changed the text. */
  typed(): void;
  submitted(): void;
}

export class QuestionBox {
  readonly view: EditorView;

  constructor(host: HTMLElement, events: BoxEvents) {
    const submit = (): boolean => {
      events.submitted();
      return true;
    };
    const extensions = [
      history(),
      abbreviations,
      keymap.of([{ key: "Enter", run: submit, shift: insertNewline }, ...historyKeymap, ...defaultKeymap]),
      placeholder("Such as (P -> Q) -> ~Q -> ~P"),
      EditorView.lineWrapping,
      EditorView.editorAttributes.of({ class: "question" }),
      EditorView.contentAttributes.of({ id: "question", "aria-label": "A formula, a type or a signature", enterkeyhint: "go" }),
      EditorView.updateListener.of(({ docChanged, transactions }) => {
        if (docChanged && !transactions.some((transaction) => transaction.isUserEvent("pose"))) {
          events.typed();
        }
      }),
    ];
    this.view = mountEditor(host);
    this.view.setState(EditorState.create({ extensions }));
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Replaces the text, as one edit for undo. */
  pose(text: string): void {
    const { view } = this;
    const insert = view.state.toText(text);
    if (!insert.eq(view.state.doc)) {
      const changes = { from: 0, to: view.state.doc.length, insert };
      view.dispatch({ changes, selection: { anchor: insert.length }, userEvent: "pose", annotations: ownEdit });
    }
  }

  /** A phone's keyboard would cover the answer. */
  dismissTouchKeyboard(): void {
    if (hasTouchKeyboard()) {
      this.view.contentDOM.blur();
    }
  }
}
