-- The names of the Prelude's logic and basic data, with their fixities.
-- A signature without a clause means more than is read.

infix 0 =
infix 6 ===
infixr 7 ::, ++
infixl 8 +
infixl 9 *

data Void : Type where

record Unit where
  constructor MkUnit

record Pair a b where
  constructor MkPair
  fst : a
  snd : b

record DPair (a : Type) (p : a -> Type) where
  constructor MkDPair
  fst : a
  snd : p fst

Not : Type -> Type
Not a = a -> Void

void : Void -> a

Lazy : Type -> Type
Lazy a = a

data Either a b = Left a | Right b
data Dec a = Yes a | No (Not a)
data Bool = False | True
data Ordering = LT | EQ | GT
data Nat = Z | S Nat
data Maybe a = Nothing | Just a
data List a = Nil | (::) a (List a)

(=), (===), Equal : a -> a -> Type
LTE : Nat -> Nat -> Type
(+), (*) : a -> a -> a
plus, mult, minus : Nat -> Nat -> Nat
(++) : List a -> List a -> List a
length : List a -> Nat
not : Bool -> Bool
Fin : Nat -> Type
Vect : Nat -> Type -> Type
IO, Inf : Type -> Type
Int, Integer, Double, Char, String : Type

interface Semigroup a where
  (<+>) : a -> a -> a

interface Semigroup a => Monoid a where
  neutral : a

interface Eq a where
  (==) : a -> a -> Bool

interface Eq a => Ord a where
  compare : a -> a -> Ordering

interface Show a where
  show : a -> String

interface Functor (f : Type -> Type) where
  map : (a -> b) -> f a -> f b

interface Applicative (f : Type -> Type) where
  pure : a -> f a
  (<*>) : f (a -> b) -> f a -> f b

interface Monad (m : Type -> Type) where
  pure : a -> m a
  (>>=) : m a -> (a -> m b) -> m b

interface Uninhabited t where
  uninhabited : t -> Void
