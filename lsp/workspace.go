package lsp

import (
	"cmp"
	"context"
	"encoding/json"
	"os"
	"slices"
	"strings"
	"time"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
	"golang.org/x/text/unicode/norm"

	"poslang/engine"
	"poslang/internal/sources"
)

const (
	mostWorkspaceSymbols = 500
	// A folder may be a whole disk, so the answer has what was found in this time.
	workspacePatience = 2 * time.Second
)

var workspaceFeature = feature{
	advertise: func(c *protocol.ServerCapabilities, _ *client) {
		c.WorkspaceSymbolProvider = protocol.Boolean(true)
		c.Workspace = &protocol.WorkspaceOptions{
			WorkspaceFolders: &protocol.WorkspaceFoldersServerCapabilities{Supported: new(true), ChangeNotifications: protocol.Boolean(true)},
		}
	},
	requests: map[string]handler{protocol.MethodWorkspaceSymbol: workspaceSymbols},
}

type folder struct{ URI string }

// workspaceParams are the part of initialize's that names the folders.
type workspaceParams struct {
	WorkspaceFolders []folder
	RootURI          string
}

func (p workspaceParams) folders() []folder {
	if len(p.WorkspaceFolders) == 0 && p.RootURI != "" {
		return []folder{{p.RootURI}}
	}
	return p.WorkspaceFolders
}

func (s *server) didChangeWorkspaceFolders(params []byte) error {
	var p struct {
		Event struct{ Added, Removed []folder }
	}
	err := json.Unmarshal(params, &p)
	kept := slices.DeleteFunc(slices.Clone(s.folders), func(f folder) bool {
		return slices.ContainsFunc(p.Event.Removed, func(removed folder) bool { return keyOf(removed.URI) == keyOf(f.URI) })
	})
	s.folders = slices.Concat(kept, p.Event.Added)
	return err
}

// A symbolSearch collects the declared names that match a query.
type symbolSearch struct {
	query    string
	encoding protocol.PositionEncodingKind
	visited  map[documentKey]bool
	found    []protocol.SymbolInformation
}

// workspaceSymbols searches the open documents, and then the other .pos files in the workspace's folders.
func workspaceSymbols(s *server, _ string, params []byte) (answer, error) {
	var p struct{ Query *string }
	if err := json.Unmarshal(params, &p); err != nil {
		return nil, invalidParams("%v", err)
	} else if p.Query == nil {
		return nil, invalidParams("they have no query")
	}
	var open []*snapshot
	for _, d := range s.openDocuments() {
		open = append(open, d.latest)
	}
	slices.SortFunc(open, func(a, b *snapshot) int { return cmp.Compare(a.uri, b.uri) })
	folders := s.folders
	return func(ctx context.Context) (any, error) {
		search := &symbolSearch{query: strings.ToLower(norm.NFC.String(*p.Query)), encoding: s.client.encoding(), visited: map[documentKey]bool{}}
		for _, text := range open {
			search.visited[text.document.key] = true
			search.scan(text.uri, text.mapper)
		}
		ctx, cancel := context.WithTimeout(ctx, workspacePatience)
		defer cancel()
		for _, f := range folders {
			if root, err := uri.Parse(f.URI); err == nil && root.IsFile() {
				search.walk(ctx, root.FsPath())
			}
		}
		return search.best(), nil
	}, nil
}

// walk passes over whatever cannot be read.
func (search *symbolSearch) walk(ctx context.Context, root string) {
	for path, err := range sources.Files(ctx, root, "node_modules") {
		if err == nil {
			search.read(path)
		}
	}
}

func (search *symbolSearch) read(path string) {
	name := uri.File(path)
	key := keyOf(string(name))
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() > engine.MaxFileSize || search.visited[key] {
		return
	}
	search.visited[key] = true
	stored, err := os.ReadFile(path)
	if text, _, damage := engine.Decode(stored); err == nil && damage == nil {
		// Editors do not count a byte-order mark as a character.
		search.scan(name, newMapper(strings.TrimPrefix(text, "\ufeff"), search.encoding))
	}
}

func (search *symbolSearch) scan(name uri.URI, text *mapper) {
	for _, symbol := range engine.Outline(text.text) {
		if symbol.Keyword != "expect" && symbol.Keyword != "grammar" && hasInOrder(strings.ToLower(symbol.Name), search.query) {
			search.found = append(search.found, symbolInformation(symbol, name, text.rangeOf(symbol.NameSpan)))
		}
	}
}

// best puts first the names that start with the query, the shortest of them foremost.
func (search *symbolSearch) best() []protocol.SymbolInformation {
	distance := func(s protocol.SymbolInformation) int {
		if rest, starts := strings.CutPrefix(strings.ToLower(s.Name), search.query); starts && search.query != "" {
			return len(rest)
		}
		return engine.MaxFileSize
	}
	slices.SortStableFunc(search.found, func(a, b protocol.SymbolInformation) int { return distance(a) - distance(b) })
	return search.found[:min(len(search.found), mostWorkspaceSymbols)]
}

// hasInOrder reports whether the letters of query occur in name, in that order.
func hasInOrder(name, query string) (found bool) {
	for _, letter := range query {
		_, name, found = strings.Cut(name, string(letter))
		if !found {
			return false
		}
	}
	return true
}
