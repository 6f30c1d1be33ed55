package qmatrix

import (
	"errors"
	"fmt"
)

// ErrInvalid is wrapped by every error of this package, other than a context's.
var ErrInvalid = errors.New("invalid input")

func invalid(format string, args ...any) error {
	return fmt.Errorf("qmatrix: %w: %s", ErrInvalid, fmt.Sprintf(format, args...))
}
