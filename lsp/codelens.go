package lsp

import (
	"context"
	"encoding/json"

	"go.lsp.dev/protocol"

	"poslang/engine"
)

const (
	// exploreCommand is implemented by the client.
	exploreCommand = "pos.explore"
	// In a file with more formulas, only the lenses that the client resolves are counted.
	maxEagerLenses = 100
)

var codeLensFeature = feature{
	advertise: func(c *protocol.ServerCapabilities, _ *client) {
		c.CodeLensProvider = &protocol.CodeLensOptions{ResolveProvider: new(true)}
	},
	requests: map[string]handler{
		protocol.MethodTextDocumentCodeLens: onDocument(codeLenses),
		protocol.MethodCodeLensResolve:      onResolve(resolveCodeLens),
	},
}

type lensData struct {
	URI string `json:"uri"`
	target
}

func codeLenses(ctx context.Context, r *request, _ *protocol.CodeLensParams) ([]protocol.CodeLens, error) {
	if !r.server.askedForLenses.Swap(true) && r.inlayHints == nil && r.server.gaveHints.Load() {
		signal(r.server.labelsChanged)
	}
	if !r.codeLens {
		return nil, nil
	}
	formulas := valid(r.file.Formulas())
	lenses := make([]protocol.CodeLens, len(formulas))
	for i, x := range formulas {
		lenses[i] = protocol.CodeLens{Range: r.rangeOf(x.NameSpan()), Data: mustMarshal(lensData{string(r.uri), r.targetOf(x)})}
	}
	if len(formulas) <= maxEagerLenses {
		for i, command := range r.lensCommands(ctx, formulas) {
			lenses[i].Command = command
		}
	}
	return lenses, nil
}

func resolveCodeLens(ctx context.Context, r *request, lens *protocol.CodeLens) (*protocol.CodeLens, error) {
	var data lensData
	if err := json.Unmarshal(lens.Data, &data); err != nil {
		return nil, invalidParams("%v", err)
	}
	x, _ := data.find(r)
	if x == nil {
		return nil, errModified
	}
	lens.Command = r.lensCommands(ctx, []*engine.Formula{x})[0]
	return lens, nil
}

func (r *request) lensCommands(ctx context.Context, formulas []*engine.Formula) []protocol.Command {
	commands := make([]protocol.Command, len(formulas))
	for i, label := range r.labels(ctx, formulas, r.client.Workspace.CodeLens.RefreshSupport) {
		at := r.targetOf(formulas[i])
		arguments := []protocol.LSPAny{mustMarshal(r.uri), mustMarshal(at.Name), mustMarshal(at.Position)}
		commands[i] = protocol.Command{Title: label, Command: exploreCommand, Arguments: arguments}
	}
	return commands
}
