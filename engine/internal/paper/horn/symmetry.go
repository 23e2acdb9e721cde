package horn

// symmetry saves proving again what differs from a costly lemma only in names.
type symmetry struct {
	outline        *outline // nil until a lemma has been worth it
	worthMirroring int      // the steps that a lemma must have cost
}

// The search for symmetries may take this many of its cheaper steps for each of the prover's.
const symmetryShare = 16

func firstWorthMirroring(symbols int) int { return 4096 + 16*symbols }

// mirror adds the images of a lemma under the problem's symmetries that keep
// the assumptions which it rests on.
func (pr *Prover) mirror(lemma clauseID, cost int) {
	head := pr.clauses[lemma].head
	if cost < pr.worthMirroring || pr.atoms[head].implication == nil {
		return
	}
	if pr.outline == nil {
		pr.outline = newOutline(pr)
	}
	o := pr.outline
	if !pr.isOutlined(head) || o.graph.Steps() > symmetryShare*pr.steps {
		return
	}
	body := pr.assumptionsUnder(lemma)
	marked := make([]int32, len(body))
	for i, a := range body {
		if !pr.isOutlined(a) || pr.atoms[a].implication != nil {
			return
		}
		marked[i] = o.vertices[pr.atoms[a].symbol]
	}
	images := o.graph.Orbit(o.vertices[pr.atoms[head].symbol], marked)
	if len(images) == 0 {
		pr.worthMirroring += pr.worthMirroring / 32
	}
	for _, v := range images {
		pr.addLemma(pr.ground(o.symbols[v], pr.root), body)
	}
}

func (pr *Prover) isOutlined(a atom) bool {
	return pr.atoms[a].instance == pr.root && !pr.outline.omitted[pr.atoms[a].symbol]
}

// assumptionsUnder traces a clause's true body back to what was assumed or conceded.
func (pr *Prover) assumptionsUnder(c clauseID) (assumptions []atom) {
	pr.stamp++
	used := pr.markUsed(nil, pr.body(c)...)
	for i := 0; i < len(used); i++ {
		pr.meter.Tick()
		if reason := pr.atoms[used[i]].reason; reason == assumption || reason == noClause {
			assumptions = append(assumptions, used[i])
		} else {
			used = pr.markUsed(used, pr.body(reason)...)
		}
	}
	return assumptions
}
