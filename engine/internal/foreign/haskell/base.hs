-- Haskell's standard names, as the reader takes them. Lists, tuples, Either, Void, numbers,
-- characters and IO are built in. A method with an equation can be had from the others, so
-- the search goes without it.

data Bool = False | True
data Maybe a = Nothing | Just a
data Ordering = LT | EQ | GT
data NonEmpty a = a :| [a]
data Proxy a = Proxy
type List = []
type String = [Char]
type FilePath = String
type ShowS = String -> String
type ReadS a = String -> [(a, String)]

newtype Identity a = Identity { runIdentity :: a }
newtype Const a b = Const { getConst :: a }
newtype Compose f g a = Compose { getCompose :: f (g a) }
newtype Endo a = Endo { appEndo :: a -> a }
newtype Dual a = Dual { getDual :: a }
newtype Down a = Down a
newtype Sum a = Sum { getSum :: a }
newtype Product a = Product { getProduct :: a }
newtype First a = First { getFirst :: Maybe a }
newtype Last a = Last { getLast :: Maybe a }
newtype All = All { getAll :: Bool }
newtype Any = Any { getAny :: Bool }
newtype ZipList a = ZipList { getZipList :: [a] }
newtype Predicate a = Predicate { getPredicate :: a -> Bool }
newtype Op a b = Op { getOp :: b -> a }
newtype Kleisli m a b = Kleisli { runKleisli :: a -> m b }

newtype ReaderT r m a = ReaderT { runReaderT :: r -> m a }
newtype WriterT w m a = WriterT { runWriterT :: m (a, w) }
newtype StateT s m a = StateT { runStateT :: s -> m (a, s) }
newtype ContT r m a = ContT { runContT :: (a -> m r) -> m r }
newtype MaybeT m a = MaybeT { runMaybeT :: m (Maybe a) }
newtype ExceptT e m a = ExceptT (m (Either e a))
newtype Reader r a = Reader { runReader :: r -> a }
newtype Writer w a = Writer { runWriter :: (a, w) }
newtype State s a = State { runState :: s -> (a, s) }
newtype Cont r a = Cont { runCont :: (a -> r) -> r }

class Eq a where
  (==), (/=) :: a -> a -> Bool
  (/=) = derived
class Eq a => Ord a where
  compare :: a -> a -> Ordering
  (<), (<=), (>), (>=) :: a -> a -> Bool
  max, min :: a -> a -> a
  (<) = derived; (<=) = derived; (>) = derived; (>=) = derived; max = derived; min = derived
class Show a where
  show :: a -> String
  showsPrec :: Int -> a -> ShowS
  showList :: [a] -> ShowS
  showsPrec = derived; showList = derived
class Read a where
  readsPrec :: Int -> ReadS a
  readList :: ReadS [a]
  readList = derived
class Bounded a where
  minBound, maxBound :: a
class Enum a where
  toEnum :: Int -> a
  fromEnum :: a -> Int
  succ, pred :: a -> a
  enumFrom :: a -> [a]
  enumFromThen, enumFromTo :: a -> a -> [a]
  enumFromThenTo :: a -> a -> a -> [a]
  succ = derived; pred = derived; enumFrom = derived; enumFromThen = derived; enumFromTo = derived; enumFromThenTo = derived
class Ord a => Ix a where
  range :: (a, a) -> [a]
  index :: (a, a) -> a -> Int
  inRange :: (a, a) -> a -> Bool
class Num a where
  (+), (*), (-) :: a -> a -> a
  negate, abs, signum :: a -> a
  fromInteger :: Integer -> a
  (-) = derived; abs = derived; signum = derived
class (Num a, Ord a) => Real a where
  toRational :: a -> Rational
class (Real a, Enum a) => Integral a where
  toInteger :: a -> Integer
  quot, rem, div, mod :: a -> a -> a
  quotRem, divMod :: a -> a -> (a, a)
  quot = derived; rem = derived; div = derived; mod = derived; quotRem = derived; divMod = derived
class Num a => Fractional a where
  (/) :: a -> a -> a
  recip :: a -> a
  fromRational :: Rational -> a
  recip = derived; fromRational = derived
class Fractional a => Floating a where
  pi :: a
  exp, log, sqrt, sin, cos :: a -> a
  exp = derived; log = derived; sqrt = derived; sin = derived; cos = derived
class (Real a, Fractional a) => RealFrac a where
  truncate, round, ceiling, floor :: Integral b => a -> b
  round = derived; ceiling = derived; floor = derived
class (RealFrac a, Floating a) => RealFloat a where
  isNaN, isInfinite :: a -> Bool
  isInfinite = derived
class IsString a where
  fromString :: String -> a

class Semigroup a where
  (<>) :: a -> a -> a
  sconcat :: NonEmpty a -> a
  stimes :: Integral b => b -> a -> a
  sconcat = derived; stimes = derived
class Semigroup a => Monoid a where
  mempty :: a
  mappend :: a -> a -> a
  mconcat :: [a] -> a
  mappend = derived; mconcat = derived

class Functor f where
  fmap :: (a -> b) -> f a -> f b
  (<$) :: a -> f b -> f a
  (<$) = derived
class Functor f => Applicative f where
  pure :: a -> f a
  (<*>) :: f (a -> b) -> f a -> f b
  liftA2 :: (a -> b -> c) -> f a -> f b -> f c
  (*>) :: f a -> f b -> f b
  (<*) :: f a -> f b -> f a
  liftA2 = derived; (*>) = derived; (<*) = derived
class Applicative m => Monad m where
  (>>=) :: m a -> (a -> m b) -> m b
  (>>) :: m a -> m b -> m b
  return :: a -> m a
  (>>) = derived; return = derived
class Applicative f => Alternative f where
  empty :: f a
  (<|>) :: f a -> f a -> f a
  some, many :: f a -> f [a]
  some = derived; many = derived
class (Alternative m, Monad m) => MonadPlus m where
  mzero :: m a
  mplus :: m a -> m a -> m a
  mzero = derived; mplus = derived
class Monad m => MonadFail m where
  fail :: String -> m a
class Monad m => MonadFix m where
  mfix :: (a -> m a) -> m a
class Monad m => MonadZip m where
  mzip :: m a -> m b -> m (a, b)
  mzipWith :: (a -> b -> c) -> m a -> m b -> m c
  mzip = derived; mzipWith = derived
class Monad m => MonadIO m where
  liftIO :: IO a -> m a
class Foldable t where
  foldr, foldr' :: (a -> b -> b) -> b -> t a -> b
  foldl, foldl' :: (b -> a -> b) -> b -> t a -> b
  foldMap, foldMap' :: Monoid m => (a -> m) -> t a -> m
  fold :: Monoid m => t m -> m
  foldr1, foldl1 :: (a -> a -> a) -> t a -> a
  toList :: t a -> [a]
  null :: t a -> Bool
  length :: t a -> Int
  elem :: Eq a => a -> t a -> Bool
  maximum, minimum :: Ord a => t a -> a
  sum, product :: Num a => t a -> a
  foldr' = derived; foldl = derived; foldl' = derived; foldMap = derived; foldMap' = derived; fold = derived
  foldr1 = derived; foldl1 = derived; toList = derived; null = derived; length = derived; elem = derived
  maximum = derived; minimum = derived; sum = derived; product = derived
class (Functor t, Foldable t) => Traversable t where
  traverse :: Applicative f => (a -> f b) -> t a -> f (t b)
  sequenceA :: Applicative f => t (f a) -> f (t a)
  mapM :: Monad m => (a -> m b) -> t a -> m (t b)
  sequence :: Monad m => t (m a) -> m (t a)
  sequenceA = derived; mapM = derived; sequence = derived
class Contravariant f where
  contramap :: (a -> b) -> f b -> f a
  (>$) :: b -> f b -> f a
  (>$) = derived
class Bifunctor p where
  bimap :: (a -> b) -> (c -> d) -> p a c -> p b d
  first :: (a -> b) -> p a c -> p b c
  second :: (b -> c) -> p a b -> p a c
  first = derived; second = derived
class Bifoldable p where
  bifoldr :: (a -> c -> c) -> (b -> c -> c) -> c -> p a b -> c
  bifoldl :: (c -> a -> c) -> (c -> b -> c) -> c -> p a b -> c
  bifoldMap :: Monoid m => (a -> m) -> (b -> m) -> p a b -> m
  bifold :: Monoid m => p m m -> m
  bifoldl = derived; bifoldMap = derived; bifold = derived
class (Bifunctor t, Bifoldable t) => Bitraversable t where
  bitraverse :: Applicative f => (a -> f c) -> (b -> f d) -> t a b -> f (t c d)
class Category k where
  id :: k a a
  (.) :: k b c -> k a b -> k a c
class Category k => Arrow k where
  arr :: (a -> b) -> k a b
  first :: k a b -> k (a, c) (b, c)
  second :: k a b -> k (c, a) (c, b)
  (***) :: k a b -> k c d -> k (a, c) (b, d)
  (&&&) :: k a b -> k a c -> k a (b, c)
  second = derived; (***) = derived; (&&&) = derived
class Arrow k => ArrowChoice k where
  left :: k a b -> k (Either a c) (Either b c)
  right :: k a b -> k (Either c a) (Either c b)
  (+++) :: k a b -> k c d -> k (Either a c) (Either b d)
  (|||) :: k a c -> k b c -> k (Either a b) c
  right = derived; (+++) = derived; (|||) = derived
class Arrow k => ArrowApply k where
  app :: k (k a b, a) b
class Arrow k => ArrowZero k where
  zeroArrow :: k a b
class ArrowZero k => ArrowPlus k where
  (<+>) :: k a b -> k a b -> k a b
class Arrow k => ArrowLoop k where
  loop :: k (a, c) (b, c) -> k a b

-- These are not in base. A text has them if it imports their modules.
class MonadTrans t where
  lift :: Monad m => m a -> t m a
class Monad m => MonadState s m where
  get :: m s
  put :: s -> m ()
  state :: (s -> (a, s)) -> m a
  state = derived
class Monad m => MonadReader r m where
  ask :: m r
  local :: (r -> r) -> m a -> m a
  reader :: (r -> a) -> m a
  reader = derived
class (Monoid w, Monad m) => MonadWriter w m where
  tell :: w -> m ()
  listen :: m a -> m (a, w)
  pass :: m (a, w -> w) -> m a
  writer :: (a, w) -> m a
  writer = derived
class Monad m => MonadError e m where
  throwError :: e -> m a
  catchError :: m a -> (e -> m a) -> m a
class Functor w => Comonad w where
  extract :: w a -> a
  extend :: (w a -> b) -> w a -> w b
  duplicate :: w a -> w (w a)
  duplicate = derived
class Profunctor p where
  dimap :: (a -> b) -> (c -> d) -> p b c -> p a d
  lmap :: (a -> b) -> p b c -> p a c
  rmap :: (b -> c) -> p a b -> p a c
  lmap = derived; rmap = derived

-- The instances that ask nothing of their arguments. That of a class stands for those of its superclasses.
instance MonadPlus Maybe
instance MonadPlus []
instance Monad (Either e)
instance Monad ((->) r)
instance Monad NonEmpty
instance Monad Identity
instance Monad IO
instance Traversable Maybe
instance Traversable []
instance Traversable (Either e)
instance Traversable ((,) w)
instance Traversable NonEmpty
instance Traversable Identity
instance Traversable (Const c)
instance Bitraversable Either
instance Bitraversable (,)
instance ArrowChoice (->)
instance Monoid ()
instance Monoid [a]
instance Monoid Ordering
instance Ord ()
instance Ord Bool
instance Ord Char
instance Integral Int
instance Integral Integer
instance RealFloat Double
instance Show ()
instance Show Bool
instance Show Char
instance Show Int
instance Show Integer
instance Show Double
