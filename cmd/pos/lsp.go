package main

import (
	"os"
	"runtime"
	"time"

	"github.com/spf13/cobra"

	"poslang/lsp"
)

// noShutdown is the status that LSP asks of a server whose client did not shut it down.
const noShutdown status = 1

// With a thread to spare, the system runs the answer to a keystroke at once. With all
// its threads searching, Go would make it wait 10 ms at each step. The search for a query takes two.
const serverThreads = 16

func (a *app) lspCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "lsp", Short: "Run the language server on standard input and output", Args: cobra.NoArgs,
		Long: "Run the language server on standard input and output. An editor starts it.\n\n" +
			"Each search gets 10s and all share 512MiB, unless --timeout and --max-memory are given. The editor's settings override both.",
		Run: func(cmd *cobra.Command, _ []string) {
			options := lsp.Options{Version: currentVersion(), Log: os.Stderr, PadHeap: true, NoCheck: a.limits.noCheck}
			if cmd.Flags().Changed("timeout") {
				options.Timeout = time.Duration(a.limits.timeout)
			}
			if cmd.Flags().Changed("max-memory") {
				options.MaxMemory = a.limits.memory.bytes
			}
			runtime.GOMAXPROCS(max(runtime.GOMAXPROCS(0), serverThreads))
			if isTerminal(os.Stdin) {
				a.out.warn("pos: waiting for an editor's messages; Ctrl-C stops\n")
			}
			if err := lsp.Serve(cmd.Context(), os.Stdin, os.Stdout, options); err != nil {
				a.fail(noShutdown, "%v", err)
			}
		},
	}
	cmd.Flags().Bool("stdio", true, "accepted for editors that pass it; there is no other transport")
	return cmd
}
