/** The build fills this in with the name and text of each file in examples/. */
declare const EXAMPLES: [string, string][];

export const examples = new Map(EXAMPLES);

/** What a first visit starts with. */
export const welcome = String.raw`-- The explorer follows the cursor.
import "prelude"

type OrElse = Maybe a -> Maybe a -> Maybe a

formula Middle = P ∨ ¬P

type Nat = forall X. X -> (X -> X) -> X

-- Click the ? to prove this step by step.
term swap : P ∧ Q → Q ∧ P = ?
`;
