package logic

import (
	"crypto/sha256"
	"encoding/binary"
)

// Digest identifies the normal form of a valid formula, type or term's type,
// with the names that printing it would use.
func (d *Definition) Digest() [sha256.Size]byte { return d.form.Load().digest }

// Digest identifies a normal form, with the names that printing it would use. A datatype counts
// by identity, so whatever is kept under a digest has the very datatypes of the form.
func Digest(e *Expr) [sha256.Size]byte { return digests{}.of(e) }

// digests holds those of the large parts that may be shared.
type digests map[*Expr][sha256.Size]byte

func (known digests) of(root *Expr) [sha256.Size]byte {
	if digest, ok := known[root]; ok {
		return digest
	}
	hash := sha256.New()
	var buffer []byte
	walk(root, 0, func(e *Expr, _ int32) bool {
		name, whole := e.Name, e.Def != nil || e != root && e.worthSharing()
		switch {
		case e.Def != nil:
			inner := e.Def.Digest()
			buffer, name = append(append(buffer, byte(Ref)), inner[:]...), e.Def.Syntax.Name.Text
		case whole:
			inner := known.of(e)
			buffer = append(append(buffer, byte(Redex)), inner[:]...)
		default:
			buffer = binary.AppendUvarint(binary.AppendUvarint(append(buffer, byte(e.Kind)), uint64(e.Index)), uint64(len(e.Args)))
		}
		if e.Kind == Bound && e.Def == nil {
			name = ""
		} else if e.Kind == Data {
			buffer = binary.AppendUvarint(binary.AppendUvarint(buffer, e.Type.serial), uint64(len(e.Type.Params)))
			buffer = append(append(buffer, e.Type.Name...), 0)
		}
		if buffer = append(append(buffer, name...), 0); len(buffer) > 4096 {
			hash.Write(buffer)
			buffer = buffer[:0]
		}
		return !whole
	})
	hash.Write(buffer)
	digest := [sha256.Size]byte(hash.Sum(nil))
	if root.worthSharing() {
		known[root] = digest
	}
	return digest
}
