// Scala's standard names and Cats', as the reader takes them. Tuples, functions, List, Either, Nothing,
// the other sequences and the primitive types are built in. A method with a body can be had from the
// others, so the search goes without it.

enum Boolean { case False, True }
sealed trait Option[+A]
case object None extends Option[Nothing]
case class Some[+A](value: A) extends Option[A]
sealed trait Try[+A]
case class Failure[+A](exception: Throwable) extends Try[A]
case class Success[+A](value: A) extends Try[A]

type Unit = ()
type Function0[+R] = () => R
type Function1[-A, +R] = A => R
type Function2[-A, -B, +R] = (A, B) => R
type Function3[-A, -B, -C, +R] = (A, B, C) => R
type Tuple2[+A, +B] = (A, B)
type Tuple3[+A, +B, +C] = (A, B, C)
type Tuple4[+A, +B, +C, +D] = (A, B, C, D)

trait Ordering[A] { def compare(x: A, y: A): Int; def lteq(x: A, y: A): Boolean }
trait Numeric[A] extends Ordering[A] { def zero: A; def plus(x: A, y: A): A; def times(x: A, y: A): A; def toInt(x: A): Int }
trait Integral[A] extends Numeric[A] { def quot(x: A, y: A): A }
trait Fractional[A] extends Numeric[A] { def div(x: A, y: A): A }

type Id[A] = A
case class NonEmptyList[+A](head: A, tail: List[A])
enum Validated[+E, +A] { case Invalid(e: E); case Valid(a: A) }
type ValidatedNel[+E, +A] = Validated[NonEmptyList[E], A]
enum Ior[+A, +B] { case Left(a: A); case Right(b: B); case Both(a: A, b: B) }
case class Const[A, B](getConst: A)
case class Kleisli[F[_], -A, B](run: A => F[B])
type ReaderT[F[_], -A, B] = Kleisli[F, A, B]
case class OptionT[F[_], A](value: F[Option[A]])
case class EitherT[F[_], A, B](value: F[Either[A, B]])
case class WriterT[F[_], L, V](run: F[(L, V)])
case class Nested[F[_], G[_], A](value: F[G[A]])
case class Reader[-A, B](run: A => B)
case class Writer[L, V](run: (L, V))
trait FunctionK[F[_], G[_]] { def apply[A](fa: F[A]): G[A] }
type ~>[F[_], G[_]] = FunctionK[F, G]

trait Eq[A] { def eqv(x: A, y: A): Boolean }
trait Order[A] extends Eq[A] { def compare(x: A, y: A): Int; def lteqv(x: A, y: A): Boolean }
trait Show[A] { def show(a: A): String }
trait Semigroup[A] { def combine(x: A, y: A): A }
trait Monoid[A] extends Semigroup[A] { def empty: A }
trait Group[A] extends Monoid[A] { def inverse(a: A): A }
trait SemigroupK[F[_]] { def combineK[A](x: F[A], y: F[A]): F[A] }
trait MonoidK[F[_]] extends SemigroupK[F] { def empty[A]: F[A] }

trait Invariant[F[_]] { def imap[A, B](fa: F[A])(f: A => B)(g: B => A): F[B] }
trait Functor[F[_]] { def map[A, B](fa: F[A])(f: A => B): F[B] }
trait Contravariant[F[_]] { def contramap[A, B](fa: F[A])(f: B => A): F[B] }
trait Bifunctor[F[_, _]] { def bimap[A, B, C, D](fab: F[A, B])(f: A => C, g: B => D): F[C, D] }
trait Profunctor[F[_, _]] { def dimap[A, B, C, D](fab: F[A, B])(f: C => A)(g: B => D): F[C, D] }
trait Semigroupal[F[_]] { def product[A, B](fa: F[A], fb: F[B]): F[(A, B)] }
trait Apply[F[_]] extends Functor[F] {
  def ap[A, B](ff: F[A => B])(fa: F[A]): F[B]
  def product[A, B](fa: F[A], fb: F[B]): F[(A, B)] = derived
  def map2[A, B, Z](fa: F[A], fb: F[B])(f: (A, B) => Z): F[Z] = derived
}
trait Applicative[F[_]] extends Apply[F] { def pure[A](a: A): F[A] }
trait Alternative[F[_]] extends Applicative[F] with MonoidK[F]
trait FlatMap[F[_]] extends Apply[F] {
  def flatMap[A, B](fa: F[A])(f: A => F[B]): F[B]
  def ap[A, B](ff: F[A => B])(fa: F[A]): F[B] = derived
  def flatten[A](ffa: F[F[A]]): F[A] = derived
}
trait Monad[F[_]] extends Applicative[F] with FlatMap[F]
trait ApplicativeError[F[_], E] extends Applicative[F] {
  def raiseError[A](e: E): F[A]
  def handleErrorWith[A](fa: F[A])(f: E => F[A]): F[A]
}
trait MonadError[F[_], E] extends ApplicativeError[F, E] with Monad[F]
trait CoflatMap[F[_]] extends Functor[F] { def coflatMap[A, B](fa: F[A])(f: F[A] => B): F[B] }
trait Comonad[F[_]] extends CoflatMap[F] { def extract[A](fa: F[A]): A }
trait Foldable[F[_]] {
  def foldLeft[A, B](fa: F[A], b: B)(f: (B, A) => B): B
  def foldMap[A, B](fa: F[A])(f: A => B)(using Monoid[B]): B = derived
}
trait Traverse[F[_]] extends Functor[F] with Foldable[F] {
  def traverse[G[_]: Applicative, A, B](fa: F[A])(f: A => G[B]): G[F[B]]
}
trait Compose[F[_, _]] { def compose[A, B, C](f: F[B, C], g: F[A, B]): F[A, C] }
trait Category[F[_, _]] extends Compose[F] { def id[A]: F[A, A] }
trait Arrow[F[_, _]] extends Category[F] {
  def lift[A, B](f: A => B): F[A, B]
  def first[A, B, C](fa: F[A, B]): F[(A, C), (B, C)]
}
