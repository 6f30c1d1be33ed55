//go:build !amd64 || purego

package lanes

import "testing"

// onEveryPath runs check on the only path that there is.
func onEveryPath(t *testing.T, check func(*testing.T)) { t.Run("portable", check) }
