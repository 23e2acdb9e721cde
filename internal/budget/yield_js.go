package budget

import (
	"runtime"
	"sync"
	"syscall/js"
	"time"
)

// Under WebAssembly there is one thread and no preemption, and messages arrive
// only while every goroutine waits. So searches all wait this often.
const turnLength = 8 * time.Millisecond

var (
	turnBegan time.Time
	turnOver  chan struct{} // non-nil while searches wait for the event loop
)

// wakeUp is a port whose messages end the wait. A timer would take 4 ms.
var wakeUp = sync.OnceValue(func() js.Value {
	channel := js.Global().Get("MessageChannel").New()
	channel.Get("port1").Set("onmessage", js.FuncOf(func(js.Value, []js.Value) any {
		close(turnOver)
		turnBegan, turnOver = time.Now(), nil
		return nil
	}))
	return channel.Get("port2")
})

// yield lets timers, other goroutines and the event loop run. A switch of
// goroutines also unwinds the host's call stack, which is too small for a deep search.
func yield() {
	if turnOver == nil {
		if time.Since(turnBegan) < turnLength {
			runtime.Gosched()
			return
		}
		turnOver = make(chan struct{})
		wakeUp().Call("postMessage", nil)
	}
	<-turnOver
}
