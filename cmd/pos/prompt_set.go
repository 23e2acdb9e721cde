package main

// `:set` and `:unset` change the flags of `pos ask` itself, so the prompt has whatever options the command has.

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/pflag"
)

// options are the flags that `:set` can change.
func (s *session) options() (flags []*pflag.Flag) {
	s.flags.VisitAll(func(flag *pflag.Flag) {
		if flag.Name != "help" {
			flags = append(flags, flag)
		}
	})
	return flags
}

func (s *session) option(name string) (*pflag.Flag, error) {
	for _, flag := range s.options() {
		if flag.Name == strings.TrimLeft(name, "-") {
			return flag, nil
		}
	}
	return nil, fmt.Errorf("there is no option `%s`; `:set` lists them", name)
}

func (s *session) setFlag(argument string) error {
	if argument == "" {
		var lines []string
		for _, flag := range s.options() {
			lines = append(lines, fmt.Sprintf("  %-13s %s", flag.Name, flag.Value))
		}
		return s.printLines(lines)
	}
	// Haskell's extensions, which a pasted session turns on, are all read without being asked for.
	if strings.HasPrefix(argument, "-X") {
		return nil
	}
	name, value, _ := strings.Cut(strings.Replace(argument, "=", " ", 1), " ")
	flag, err := s.option(name)
	if err != nil {
		return err
	}
	value = cmp.Or(strings.TrimSpace(value), flag.NoOptDefVal)
	before := flag.Value.String()
	if flag.Value.Set(value) != nil || *s.limit < 0 {
		return errors.Join(fmt.Errorf("%q is no value for %s, which stays %s", value, flag.Name, before), flag.Value.Set(before))
	}
	return nil
}

func (s *session) unsetFlag(name string) error {
	flag, err := s.option(name)
	if err != nil {
		return err
	}
	if list, isList := flag.Value.(pflag.SliceValue); isList {
		return list.Replace(nil)
	}
	return flag.Value.Set(flag.DefValue)
}
