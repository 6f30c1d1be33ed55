package readflags

import "flag"

// ParseAmongFiles sets the flags, which may stand before, between or after the other arguments,
// and returns those.
func ParseAmongFiles(flags *flag.FlagSet, args []string) (files []string, err error) {
	for {
		if err := flags.Parse(args); err != nil {
			return nil, err
		}
		if flags.NArg() == 0 {
			return files, nil
		}
		files = append(files, flags.Arg(0))
		args = flags.Args()[1:]
	}
}
