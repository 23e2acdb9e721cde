package lsp

import (
	"slices"

	"go.lsp.dev/protocol"
)

// client holds the client capabilities that the server looks at, under their
// names in the protocol. What the client leaves out is zero.
type client struct {
	General struct {
		PositionEncodings []protocol.PositionEncodingKind
	}
	Window struct{ WorkDoneProgress bool }

	Workspace struct {
		ApplyEdit              bool
		Configuration          bool
		DidChangeConfiguration struct{ DynamicRegistration bool }
		WorkspaceEdit          struct{ DocumentChanges bool }
		InlayHint, CodeLens    struct{ RefreshSupport bool }
	}

	TextDocument struct {
		PublishDiagnostics struct{ RelatedInformation bool }
		Hover              struct{ ContentFormat []protocol.MarkupKind }
		Rename             struct{ PrepareSupport bool }
		DocumentSymbol     struct{ HierarchicalDocumentSymbolSupport bool }
		Completion         struct {
			CompletionItem struct{ PreselectSupport bool }
		}
		CodeLens       *struct{}
		SemanticTokens struct{ TokenTypes, TokenModifiers []string }
		FoldingRange   struct{ RangeLimit int }
		CodeAction     struct {
			CodeActionLiteralSupport *struct{}
			IsPreferredSupport       bool
			DataSupport              bool
			ResolveSupport           struct{ Properties []string }
		}
	}

	Experimental struct {
		Pos struct{ ActionsAsCommands, ShowsActionErrors, VirtualPrelude bool }
	}
}

// encoding returns the client's favourite among those that a mapper knows.
func (c *client) encoding() protocol.PositionEncodingKind {
	return firstOf(c.General.PositionEncodings, protocol.PositionEncodingKindUTF16, protocol.PositionEncodingKindUTF8)
}

// firstOf returns the first preference that is the fallback or the alternative.
func firstOf[T comparable](preferences []T, fallback, alternative T) T {
	if i := slices.IndexFunc(preferences, func(p T) bool { return p == fallback || p == alternative }); i >= 0 {
		return preferences[i]
	}
	return fallback
}
