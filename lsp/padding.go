package lsp

// The collector runs each time the heap has doubled, and an edit that meets a run takes several times as long. Each edit
// leaves a copy of the text as garbage, so the larger the text, the more edits would meet one. A block that nothing touches
// counts towards the heap, and takes no physical memory itself. It grows with the text, and so keeps the runs about
// equally many edits apart.

import "sync"

const (
	leastPadding   = 16 << 20
	mostPadding    = 64 << 20
	paddingPerByte = 128 // of text
)

// A padding spaces out the collector's runs. The nil padding does nothing.
type padding struct {
	mu    sync.Mutex
	block []byte
}

func newPadding() *padding { return &padding{block: make([]byte, leastPadding)} }

// fit makes the padding large enough for a text of that length.
func (p *padding) fit(textBytes int) {
	if p == nil {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	wanted := paddingPerByte * min(textBytes, mostPadding/paddingPerByte)
	// A text that grows by keystrokes must not get a new block for each.
	if wanted > len(p.block)+len(p.block)/2 {
		p.block = make([]byte, wanted)
	}
}
