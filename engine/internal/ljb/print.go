package ljb

import (
	"strings"

	"poslang/engine/internal/logic"
)

// Print writes a sequent, such as `A, [P(y) -> Q, P(y)]_y |- Q`.
func Print(p *logic.Problem, names *logic.Names, s Sequent) string {
	var context func(c *Context) string
	context = func(c *Context) string {
		var items []string
		for _, item := range c.Items {
			if item.Hyp != nil {
				items = append(items, names.Formula(item.Hyp.Formula))
				continue
			}
			var bound []string
			for _, v := range p.Vars[item.Binds.ID:item.Binds.End] {
				bound = append(bound, names.Var(v))
			}
			items = append(items, "["+context(item.Inner)+"]_{"+strings.Join(bound, ",")+"}")
		}
		return strings.Join(items, ", ")
	}
	return strings.TrimSpace(context(s.Context) + " |- " + names.Formula(s.Goal.Closure))
}
