package lsp

import (
	"context"
	"fmt"
	"time"

	"go.lsp.dev/protocol"

	"poslang/engine"
)

// After this long, a term's hypotheses are offered unranked.
const completionPatience = 250 * time.Millisecond

// These kinds are among those that every client knows.
var completionKinds = map[engine.NameClass]protocol.CompletionItemKind{
	engine.DeclaredName:    protocol.CompletionItemKindClass,
	engine.VariableName:    protocol.CompletionItemKindVariable,
	engine.HypothesisName:  protocol.CompletionItemKindVariable,
	engine.OpaqueName:      protocol.CompletionItemKindValue,
	engine.RewrittenName:   protocol.CompletionItemKindFunction,
	engine.NonTerminalName: protocol.CompletionItemKindField,
}

var completionFeature = feature{
	advertise: func(c *protocol.ServerCapabilities, _ *client) { c.CompletionProvider = &protocol.CompletionOptions{} },
	requests:  map[string]handler{protocol.MethodTextDocumentCompletion: onDocument(complete)},
}

func complete(ctx context.Context, r *request, p *protocol.CompletionParams) (*protocol.CompletionList, error) {
	ctx, cancel := r.within(ctx, completionPatience)
	defer cancel()
	word, completions := r.file.Complete(ctx, r.offset(p.Position))
	replaced := r.rangeOf(word)
	items := make([]protocol.CompletionItem, len(completions))
	for i, c := range completions {
		item := protocol.CompletionItem{
			Label: c.Text, Kind: completionKinds[c.Class], SortText: protocol.NewOptional(fmt.Sprintf("%07d", i)),
			TextEdit: &protocol.TextEdit{Range: replaced, NewText: c.Text},
		}
		if c.Keyword {
			item.Kind = protocol.CompletionItemKindKeyword
		}
		if c.Detail != "" {
			item.Detail = protocol.NewOptional(c.Detail)
		}
		if i == 0 && c.Useful && r.client.TextDocument.Completion.CompletionItem.PreselectSupport {
			item.Preselect = protocol.NewOptional(true)
		}
		items[i] = item
	}
	return &protocol.CompletionList{Items: items}, nil
}
