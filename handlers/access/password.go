package access

import (
	"crypto/rand"
	"crypto/subtle"
	"encoding/base64"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/crypto/argon2"
	"golang.org/x/text/unicode/norm"
)

// cost is that of Argon2id. A hash names its own, so this can rise.
type cost struct {
	kibibytes, passes uint32
	lanes             uint8
}

const costLayout = "m=%d,t=%d,p=%d"

// usualCost is small enough to pay beside a search that has every core.
var usualCost = cost{kibibytes: 19 << 10, passes: 2, lanes: 1}

// hashing bounds the memory and the cores that sign-ins take.
var hashing = make(chan struct{}, 2)

func (c cost) derive(password string, salt []byte) []byte {
	hashing <- struct{}{}
	defer func() { <-hashing }()
	// Keyboards compose accents in different ways.
	return argon2.IDKey([]byte(norm.NFKC.String(password)), salt, c.passes, c.kibibytes, c.lanes, 32)
}

// The lengths of a password, in characters.
const (
	ShortestPassword = 10
	longestPassword  = 200
)

// PasswordFault says why a password will not do, or is empty.
func PasswordFault(password string) string {
	if length := utf8.RuneCountInString(password); length < ShortestPassword || length > longestPassword {
		return fmt.Sprintf("the password needs %d to %d characters", ShortestPassword, longestPassword)
	}
	return ""
}

// HashPassword returns a salted hash in the PHC string format.
func HashPassword(password string) string {
	salt, c, encode := []byte(rand.Text()), usualCost, base64.RawStdEncoding.EncodeToString
	return fmt.Sprintf("$argon2id$v=%d$"+costLayout+"$%s$%s", argon2.Version, c.kibibytes, c.passes, c.lanes, encode(salt), encode(c.derive(password, salt)))
}

// PasswordMatches takes as long without a hash, so that time does not tell who has an account.
func PasswordMatches(hash, password string) bool {
	c, salt, key := usualCost, []byte(nil), []byte(nil)
	if parts := strings.Split(hash, "$"); len(parts) == 6 {
		// A damaged hash matches nothing.
		_, _ = fmt.Sscanf(parts[3], costLayout, &c.kibibytes, &c.passes, &c.lanes)
		salt, _ = base64.RawStdEncoding.DecodeString(parts[4])
		key, _ = base64.RawStdEncoding.DecodeString(parts[5])
	}
	return subtle.ConstantTimeCompare(c.derive(password, salt), key) == 1
}
