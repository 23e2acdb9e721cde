package horn

// A round is one bounded try at a question. Its worlds outlast it.
//
// A careful round denies all that could matter to the goal, so that its lemmas
// rest on facts. A bold round denies as little as it can, so that it has fewer
// implications to refute and its worlds refute more. Each is exponentially
// better than the other on some problems, so they take turns.
type round struct {
	bold      bool
	lastStep  int
	abandoned bool
}

// A bold round that wins tends to win at once, so it gets less of the time.
const boldShare = 8

// firstPatience lets the first round look at every rule a few times.
func firstPatience(symbols int) int { return boldShare * (2048 + 2*symbols) }

func (pr *Prover) searchInRounds(goal atom) bool {
	for patience := pr.firstPatience; ; patience *= 4 {
		first := clauseID(len(pr.clauses))
		if proved := pr.searchRound(goal, true, patience/boldShare); !pr.abandoned {
			return proved
		}
		pr.forgetLemmas(first)
		if proved := pr.searchRound(goal, false, patience); !pr.abandoned {
			return proved
		}
	}
}

func (pr *Prover) searchRound(goal atom, bold bool, patience int) bool {
	pr.concedeAll()
	pr.round = round{bold: bold, lastStep: pr.steps + patience}
	return pr.search(goal)
}
