(* The names of Coq's logic and basic data. A definition without a body means more than is read. *)

Inductive True : Prop := I.
Inductive False : Prop := .
Definition not (A : Prop) : Prop := A -> False.
Inductive and (A B : Prop) : Prop := conj : A -> B -> and A B.
Arguments conj {A B}.
Inductive or (A B : Prop) : Prop := or_introl : A -> or A B | or_intror : B -> or A B.
Arguments or_introl {A B}.
Arguments or_intror {A B}.
Definition iff (A B : Prop) : Prop := (A -> B) /\ (B -> A).
Inductive ex {A : Type} (P : A -> Prop) : Prop := ex_intro (x : A) : P x -> ex P.
Inductive inhabited (A : Type) : Prop := inhabits : A -> inhabited A.
Arguments inhabits {A}.
Definition all {A : Type} (P : A -> Prop) : Prop := forall x : A, P x.
Definition decidable (P : Prop) : Prop := P \/ ~ P.
Definition notT (A : Type) : Type := A -> False.
Definition relation (A : Type) : Type := A -> A -> Prop.
Definition proj1 {A B : Prop} : A /\ B -> A.
Definition proj2 {A B : Prop} : A /\ B -> B.

Inductive Empty_set : Set := .
Inductive unit : Set := tt.
Inductive bool : Set := true | false.
Inductive comparison : Set := Eq | Lt | Gt.
Inductive nat : Set := O | S : nat -> nat.
Inductive option (A : Type) : Type := Some : A -> option A | None.
Arguments Some {A}.
Arguments None {A}.
Inductive list (A : Type) : Type := nil | cons : A -> list A -> list A.
Arguments nil {A}.
Arguments cons {A}.
Inductive prod (A B : Type) : Type := pair : A -> B -> prod A B.
Arguments pair {A B}.
Inductive sum (A B : Type) : Type := inl : A -> sum A B | inr : B -> sum A B.
Arguments inl {A B}.
Arguments inr {A B}.
Inductive sumbool (A B : Prop) : Set := left : A -> sumbool A B | right : B -> sumbool A B.
Arguments left {A B}.
Arguments right {A B}.
Inductive sumor (A : Type) (B : Prop) : Type := inleft : A -> sumor A B | inright : B -> sumor A B.
Arguments inleft {A B}.
Arguments inright {A B}.
Inductive sig {A : Type} (P : A -> Prop) : Type := exist (x : A) : P x -> sig P.
Inductive sigT {A : Type} (P : A -> Type) : Type := existT (x : A) : P x -> sigT P.
Definition id {A : Type} (x : A) : A := x.

Definition eq {A : Type} : A -> A -> Prop.
Definition neq {A : Type} (x y : A) : Prop := ~ x = y.
Definition unique {A : Type} (P : A -> Prop) (x : A) : Prop := P x /\ forall y : A, P y -> x = y.
Definition ex_unique {A : Type} (P : A -> Prop) : Prop := ex (unique P).

Definition le {A : Type} : A -> A -> Prop.
Definition lt {A : Type} : A -> A -> Prop.
Definition ge {A : Type} (x y : A) : Prop := y <= x.
Definition gt {A : Type} (x y : A) : Prop := y < x.
Definition plus {A : Type} : A -> A -> A.
Definition minus {A : Type} : A -> A -> A.
Definition mult {A : Type} : A -> A -> A.
Definition Nat.div {A : Type} : A -> A -> A.
Definition Nat.modulo {A : Type} : A -> A -> A.
Definition Nat.pow {A : Type} : A -> A -> A.
Definition Nat.eqb : nat -> nat -> bool.
Definition Nat.leb : nat -> nat -> bool.
Definition Nat.ltb : nat -> nat -> bool.
Definition pred : nat -> nat.

Definition negb : bool -> bool.
Definition andb : bool -> bool -> bool.
Definition orb : bool -> bool -> bool.
Definition fst {A B : Type} : prod A B -> A.
Definition snd {A B : Type} : prod A B -> B.
Definition proj1_sig {A : Type} {P : A -> Prop} : sig P -> A.
Definition projT1 {A : Type} {P : A -> Type} : sigT P -> A.
Definition length {A : Type} : list A -> nat.
Definition app {A : Type} : list A -> list A -> list A.
Definition rev {A : Type} : list A -> list A.
Definition map {A B : Type} : (A -> B) -> list A -> list B.
Definition In {A : Type} : A -> list A -> Prop.

Definition string : Set.

Axiom classic : forall P : Prop, P \/ ~ P.
Axiom NNPP : forall P : Prop, ~ ~ P -> P.
