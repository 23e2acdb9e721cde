package syntax

// Catch calls run, and returns the *F that it panicked with, or nil. Any other panic passes through.
// Code that stops at its first fault unwinds in this way, each package with a type of its own.
func Catch[F any](run func()) (fault *F) {
	defer func() {
		cause := recover()
		fault, _ = cause.(*F)
		if cause != nil && fault == nil {
			panic(cause)
		}
	}()
	run()
	return nil
}
