-- The names of Lean's logic and basic data. A definition without a body means more than is read.

inductive True : Prop where | intro
inductive False : Prop
def Not (a : Prop) : Prop := a → False
structure And (a b : Prop) : Prop where
  intro ::
  left : a
  right : b
inductive Or (a b : Prop) : Prop where
  | inl : a → Or a b
  | inr : b → Or a b
structure Iff (a b : Prop) : Prop where
  intro ::
  mp : a → b
  mpr : b → a
inductive Exists {α : Sort _} (p : α → Prop) : Prop where
  | intro (w : α) : p w → Exists p
class inductive Nonempty (α : Sort _) : Prop where
  | intro : α → Nonempty α
class inductive Decidable (p : Prop) : Type where
  | isFalse : ¬p → Decidable p
  | isTrue : p → Decidable p
def DecidablePred {α : Sort _} (p : α → Prop) : Sort _ := ∀ a : α, Decidable (p a)
def DecidableRel {α : Sort _} (r : α → α → Prop) : Sort _ := ∀ a b : α, Decidable (r a b)
class Inhabited (α : Sort _) where
  default : α
def Xor' (a b : Prop) : Prop := a ∧ ¬b ∨ b ∧ ¬a
def False.elim {α : Sort _} : False → α

inductive Empty : Type
inductive PEmpty : Sort _
def Empty.elim {α : Sort _} : Empty → α
def PEmpty.elim {α : Sort _} : PEmpty → α
inductive PUnit : Sort _ where | unit
inductive Unit : Type where | unit
inductive Bool : Type where | false | true
inductive Ordering : Type where | lt | eq | gt
inductive Nat : Type where
  | zero
  | succ : Nat → Nat
inductive Option (α : Type _) where
  | none
  | some : α → Option α
inductive List (α : Type _) where
  | nil
  | cons : α → List α → List α
inductive Except (ε α : Type _) where
  | error : ε → Except ε α
  | ok : α → Except ε α
structure Prod (α β : Type _) where
  fst : α
  snd : β
structure PProd (α β : Sort _) where
  fst : α
  snd : β
inductive Sum (α β : Type _) where
  | inl : α → Sum α β
  | inr : β → Sum α β
inductive PSum (α β : Sort _) where
  | inl : α → PSum α β
  | inr : β → PSum α β
structure Sigma {α : Type _} (β : α → Type _) where
  fst : α
  snd : β fst
structure PSigma {α : Sort _} (β : α → Sort _) where
  fst : α
  snd : β fst
structure Subtype {α : Sort _} (p : α → Prop) where
  val : α
  property : p val
structure PLift (α : Sort _) where
  up ::
  down : α
def Id (α : Type _) : Type _ := α
def id {α : Sort _} (a : α) : α := a
def Function.comp {α β γ : Sort _} (f : β → γ) (g : α → β) (x : α) : γ := f (g x)

def Eq {α : Sort _} : α → α → Prop
def Ne {α : Sort _} (a b : α) : Prop := ¬a = b
def ExistsUnique {α : Sort _} (p : α → Prop) : Prop := ∃ x, p x ∧ ∀ y, p y → y = x
def DecidableEq (α : Sort _) : Sort _ := ∀ a b : α, Decidable (a = b)
def Function.Injective {α β : Sort _} (f : α → β) : Prop := ∀ ⦃a b : α⦄, f a = f b → a = b
def Function.Surjective {α β : Sort _} (f : α → β) : Prop := ∀ b : β, ∃ a : α, f a = b

def LE.le {α : Type _} : α → α → Prop
def LT.lt {α : Type _} : α → α → Prop
def GE.ge {α : Type _} (a b : α) : Prop := b ≤ a
def GT.gt {α : Type _} (a b : α) : Prop := b < a
def Dvd.dvd {α : Type _} : α → α → Prop
def Add.add {α : Type _} : α → α → α
def Sub.sub {α : Type _} : α → α → α
def Mul.mul {α : Type _} : α → α → α
def Div.div {α : Type _} : α → α → α
def Mod.mod {α : Type _} : α → α → α
def Pow.pow {α β : Type _} : α → β → α
def Neg.neg {α : Type _} : α → α

def Membership.mem {α β : Type _} : α → β → Prop
def Membership.notMem {α β : Type _} (a : α) (s : β) : Prop := ¬a ∈ s
def HasSubset.Subset {α : Type _} : α → α → Prop
def Union.union {α : Type _} : α → α → α
def Inter.inter {α : Type _} : α → α → α
def Append.append {α : Type _} : α → α → α
def Bool.and : Bool → Bool → Bool
def Bool.or : Bool → Bool → Bool
def Bool.not : Bool → Bool
def List.length {α : Type _} : List α → Nat
def List.reverse {α : Type _} : List α → List α
def List.map {α β : Type _} : (α → β) → List α → List β
def Fin : Nat → Type
def Array : Type _ → Type _

def Int : Type
def Float : Type
def Char : Type
def String : Type

axiom Classical.em (p : Prop) : p ∨ ¬p
axiom Classical.byContradiction {p : Prop} : ¬¬p → p
