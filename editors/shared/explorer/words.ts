// Each reader's words. One object is a proof to a logician and a function to a programmer,
// and the server says which of them a declaration is written for.
import type { Vocabulary } from "../protocol";

export interface Words {
  /** What a formula or type has none, some or infinitely many of. */
  term: string;
  terms: string;
  hypothesis: string;
  correct: string;
  faulty: string;
  whyNone: string;
  /** The warning on a step that may be a dead end. */
  uncertain: string;
}

const words: Record<Vocabulary, Words> = {
  logic: {
    term: "proof",
    terms: "proofs",
    hypothesis: "hypothesis named by its formula",
    correct: "A correct proof",
    faulty: "The proof has an error",
    whyNone: "Why there is no proof",
    uncertain: "may not lead to a proof",
  },
  types: {
    term: "function",
    terms: "functions",
    hypothesis: "variable named by its type",
    correct: "It has this type",
    faulty: "The term has an error",
    whyNone: "Why it is not inhabited",
    uncertain: "may be a dead end",
  },
};

/** The words that go with something the server said. Where it counts the values of a type, such as Bool, they are not called functions. */
export function wordsFor({ vocabulary = "logic", answer = "" }: { vocabulary?: Vocabulary; answer?: string }): Words {
  return /\bvalues?$/.test(answer) ? { ...words[vocabulary], term: "value", terms: "values" } : words[vocabulary];
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
