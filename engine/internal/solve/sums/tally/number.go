package tally

import "math/big"

// maxBits is the longest number that is worked out.
const maxBits = 1 << 21

type magnitude uint8

const (
	written magnitude = iota
	huge              // finite, and longer than maxBits
	infinite
)

// A number is a natural number or ω. The zero value is 0.
type number struct {
	value     *big.Int // if written and not 0
	magnitude magnitude
	loose     bool // it is only a lower bound
}

var (
	zero, one = number{}, natural(1)
	omega     = number{magnitude: infinite}
)

func natural(n int64) number { return exactly(big.NewInt(n)) }

func exactly(n *big.Int) number {
	switch {
	case n.Sign() == 0:
		return number{}
	case n.BitLen() > maxBits:
		return number{magnitude: huge}
	}
	return number{value: n}
}

func (a number) isZero() bool     { return a.magnitude == written && a.value == nil }
func (a number) isInfinite() bool { return a.magnitude == infinite }
func (a number) atLeast(n int64) bool {
	return a.magnitude != written || a.value != nil && (!a.value.IsInt64() || a.value.Int64() >= n)
}

// exceeds reports whether a is known to be greater than b, as they stand.
func (a number) exceeds(b number) bool {
	if a.value != nil && b.value != nil {
		return a.value.Cmp(b.value) > 0
	}
	return a.magnitude > b.magnitude || !a.isZero() && b.isZero()
}

// loosely marks a as a lower bound if that is so. Nothing is above ω.
func (a number) loosely(loose bool) number {
	a.loose = (a.loose || loose) && !a.isInfinite()
	return a
}

func (a number) plus(b number) number {
	sum := number{magnitude: max(a.magnitude, b.magnitude)}
	switch {
	case a.isZero():
		sum = b
	case b.isZero():
		sum = a
	case sum.magnitude == written:
		sum = exactly(new(big.Int).Add(a.value, b.value))
	}
	return sum.loosely(a.loose || b.loose)
}

// minus is how much a has grown from b. Where that cannot be told it is a loose 0.
func (a number) minus(b number) number {
	switch {
	case b.loose || b.isInfinite():
	case a.isInfinite() || b.isZero():
		return a
	case a.loose || b.magnitude == huge || b.exceeds(a):
	case a.magnitude == huge:
		return a
	default:
		return exactly(new(big.Int).Sub(a.value, b.value))
	}
	return zero.loosely(true)
}

func (a number) times(b number) number {
	product := number{magnitude: max(a.magnitude, b.magnitude)}
	switch {
	case a.isZero() && !a.loose || b.isZero() && !b.loose:
		return zero
	case a.isZero() || b.isZero():
		product = zero
	case product.magnitude != written:
	case a.value.BitLen()+b.value.BitLen() > maxBits+1:
		product.magnitude = huge
	default:
		product = exactly(new(big.Int).Mul(a.value, b.value))
	}
	return product.loosely(a.loose || b.loose)
}

func (a number) power(exponent number) number {
	result := number{magnitude: max(a.magnitude, huge)}
	switch {
	case exponent.isZero():
		return one
	case !a.atLeast(2) || !exponent.atLeast(2):
		return a
	case exponent.isInfinite():
		return omega
	case a.magnitude == written && !exponent.atLeast(maxBits+1) && int64(a.value.BitLen()-1)*exponent.value.Int64() <= maxBits:
		result = exactly(new(big.Int).Exp(a.value, exponent.value, nil))
	}
	return result.loosely(a.loose || exponent.loose)
}

// bytes is the memory that a takes, and a measure of the work of making it.
func (a number) bytes() int {
	if a.value == nil {
		return 0
	}
	return 32 + a.value.BitLen()/8
}
