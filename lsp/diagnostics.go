package lsp

import (
	"go.lsp.dev/protocol"

	"poslang/engine"
)

var severities = map[engine.Severity]protocol.DiagnosticSeverity{
	engine.Error:   protocol.DiagnosticSeverityError,
	engine.Warning: protocol.DiagnosticSeverityWarning,
}

// publish sends diagnostics if the key still belongs to owner, which is nil for a closed document.
func (s *server) publish(key documentKey, owner *document, params *protocol.PublishDiagnosticsParams) {
	s.publishing.Lock()
	defer s.publishing.Unlock()
	if s.document(key) == owner {
		s.notify(protocol.MethodTextDocumentPublishDiagnostics, params)
	}
}

func (s *snapshot) diagnostics(found []engine.Diagnostic) []protocol.Diagnostic {
	converted := make([]protocol.Diagnostic, len(found))
	for i, d := range found {
		converted[i] = s.diagnostic(d)
	}
	return converted
}

func (s *snapshot) diagnostic(d engine.Diagnostic) protocol.Diagnostic {
	converted := protocol.Diagnostic{
		Range:    s.rangeOf(d.Span),
		Severity: severities[d.Severity],
		Code:     protocol.String(d.Code),
		Source:   protocol.NewOptional("pos"),
		Message:  protocol.String(d.Message),
	}
	if s.document.server.client.TextDocument.PublishDiagnostics.RelatedInformation {
		for _, related := range d.Related {
			converted.RelatedInformation = append(converted.RelatedInformation,
				protocol.DiagnosticRelatedInformation{Location: s.location(related.Span), Message: related.Message})
		}
	}
	return converted
}

func (s *snapshot) location(span engine.Span) protocol.Location {
	return protocol.Location{URI: s.uri, Range: s.rangeOf(span)}
}

// notChecked stands for a whole file's diagnostics, where an empty list would say that all is well.
func notChecked(why string) protocol.Diagnostic {
	return protocol.Diagnostic{
		Severity: protocol.DiagnosticSeverityError,
		Code:     protocol.String("limit"),
		Source:   protocol.NewOptional("pos"),
		Message:  protocol.String("this file was not checked: " + why),
	}
}
