// What is known of a formula is cached across edits, under a digest of its normal
// form. Answers are cached as text, so the digest covers the names that printing would use.

package notation

import (
	"crypto/sha256"
	"encoding/binary"

	"poslang/engine/internal/kernel"
)

// Digest identifies a normal form, with the names that printing it would use. A datatype counts
// by identity, so whatever is kept under a digest has the very datatypes of the form.
func Digest(e *kernel.Expr) [sha256.Size]byte { return digests{}.of(e) }

// digests holds those of the large parts that may be shared.
type digests map[*kernel.Expr][sha256.Size]byte

// These stand where a node's kind would, for a part that is given by its own digest.
const (
	aliasMark = 0xfe
	partMark  = 0xff
)

// mayBeShared is true of the parts that nested equivalences and instances such as f(t, t) double.
func mayBeShared(e *kernel.Expr) bool { return len(e.Args) > 0 && e.Size() >= 256 }

func (known digests) of(root *kernel.Expr) [sha256.Size]byte {
	if digest, ok := known[root]; ok {
		return digest
	}
	hash := sha256.New()
	var buffer []byte
	kernel.WalkTree(root, 0, func(e *kernel.Expr, _ int32) bool {
		if len(buffer) > 4096 {
			hash.Write(buffer)
			buffer = buffer[:0]
		}
		if alias := AliasOf(e); alias != nil {
			inner := alias.Digest()
			buffer = append(append(buffer, aliasMark), inner[:]...)
			buffer = kernel.Named(alias.Name()).AppendKey(buffer)
			return false
		}
		if e != root && mayBeShared(e) {
			inner := known.of(e)
			buffer = append(append(buffer, partMark), inner[:]...)
			return false
		}
		buffer = appendNode(buffer, e)
		return true
	})
	hash.Write(buffer)
	digest := [sha256.Size]byte(hash.Sum(nil))
	if mayBeShared(root) {
		known[root] = digest
	}
	return digest
}

func appendNode(buffer []byte, e *kernel.Expr) []byte {
	buffer = append(buffer, byte(e.Kind))
	buffer = binary.AppendUvarint(buffer, uint64(len(e.Args)))
	switch e.Kind {
	case kernel.Bound:
		return binary.AppendUvarint(buffer, uint64(e.Index))
	case kernel.Data:
		buffer = binary.AppendUvarint(buffer, e.Type.Serial())
		buffer = binary.AppendUvarint(buffer, uint64(len(e.Type.Params)))
		buffer = kernel.Named(e.Type.Name).AppendKey(buffer)
	}
	return e.Name.AppendKey(buffer)
}
