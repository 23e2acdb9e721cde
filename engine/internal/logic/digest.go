package logic

import (
	"crypto/sha256"
	"encoding/binary"
)

// Digest identifies the normal form of a valid formula, type or term's type,
// with the names that printing it would use.
func (d *Definition) Digest() [sha256.Size]byte { return d.form.Load().digest }

// Digest identifies a normal form, with the names that printing it would use.
func Digest(e *Expr) [sha256.Size]byte {
	hash := sha256.New()
	var buffer []byte
	walk(e, 0, func(e *Expr, _ int32) bool {
		name, shared := e.Name, e.Def != nil
		if e.Kind == Bound {
			name = ""
		}
		if shared {
			inner := e.Def.Digest()
			buffer, name = append(append(buffer, byte(Ref)), inner[:]...), e.Def.Syntax.Name.Text
		} else {
			buffer = binary.AppendUvarint(binary.AppendUvarint(append(buffer, byte(e.Kind)), uint64(e.Index)), uint64(len(e.Args)))
		}
		if buffer = append(append(buffer, name...), 0); len(buffer) > 4096 {
			hash.Write(buffer)
			buffer = buffer[:0]
		}
		return !shared
	})
	hash.Write(buffer)
	return [sha256.Size]byte(hash.Sum(nil))
}
