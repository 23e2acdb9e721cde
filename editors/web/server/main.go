//go:build js && wasm

// Server is the language server for the playground's worker. It talks through
// the global object posHost, one JSON-RPC message a string: it calls
// posHost.send, and gives posHost.listen the function that takes the client's messages.
package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"syscall/js"

	"poslang/lsp"
)

// A tab has less memory to spare than a desktop editor.
const maxMemory = 256 << 20

var version = "dev"

func main() {
	host := js.Global().Get("posHost")
	in := &inbox{arrived: make(chan struct{}, 1)}
	host.Call("listen", js.FuncOf(func(_ js.Value, args []js.Value) any {
		in.add(args[0].String())
		return nil
	}))
	options := lsp.Options{Version: version, Log: os.Stderr, MaxMemory: maxMemory, FixedBudget: true}
	if err := lsp.Serve(context.Background(), in, outbox{host}, options); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// An inbox frames the client's messages. Adding one never blocks, as that would
// stop the event loop. It needs no lock, since nothing is preempted here.
type inbox struct {
	frames  bytes.Buffer
	arrived chan struct{}
}

func (b *inbox) add(message string) {
	fmt.Fprintf(&b.frames, "Content-Length: %d\r\n\r\n%s", len(message), message)
	select {
	case b.arrived <- struct{}{}:
	default:
	}
}

func (b *inbox) Read(p []byte) (int, error) {
	for b.frames.Len() == 0 {
		<-b.arrived
	}
	return b.frames.Read(p)
}

// An outbox takes the header off each frame, which the server writes in one piece.
type outbox struct{ host js.Value }

func (b outbox) Write(frame []byte) (int, error) {
	_, message, _ := bytes.Cut(frame, []byte("\r\n\r\n"))
	b.host.Call("send", string(message))
	return len(frame), nil
}
