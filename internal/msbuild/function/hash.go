package function

import (
	"crypto/sha256"
	"encoding/hex"
	"strings"
)

// stableStringHash reads (text[, algorithm]).
func stableStringHash(c *call) Value {
	const (
		basis32, prime32 uint32 = 2166136261, 16777619
		basis64, prime64 uint64 = 14695981039346656037, 1099511628211
	)
	algorithm := "legacy"
	if c.has(1) {
		algorithm = strings.ToLower(c.text(1))
	}
	text := toUnits(c.text(0))
	switch algorithm {
	case "legacy":
		return int64(legacyHash(text))
	case "fnv1a32bit":
		return int64(int32(fnv1a(text.bytes(), basis32, prime32)))
	case "fnv1a32bitfast":
		return int64(int32(fnv1a(text, basis32, prime32)))
	case "fnv1a64bit":
		return int64(fnv1a(text.bytes(), basis64, prime64))
	case "fnv1a64bitfast":
		return int64(fnv1a(text, basis64, prime64))
	case "sha256":
		sum := sha256.Sum256([]byte(c.text(0)))
		return hex.EncodeToString(sum[:])
	}
	c.mismatch(1, "a hash algorithm")
	return nil
}

// bytes splits each unit into its low and its high byte.
func (u units) bytes() (halves []rune) {
	for _, unit := range u {
		halves = append(halves, unit&0xff, unit>>8)
	}
	return halves
}

// fnv1a is not hash/fnv's, because the fast variants mix in 16 bits at a time.
func fnv1a[N uint32 | uint64](values []rune, hash, prime N) N {
	for _, value := range values {
		hash = (hash ^ N(value)) * prime
	}
	return hash
}

// legacyHash feeds pairs of units to two hashes in turn.
func legacyHash(text units) int32 {
	const seed = 5381<<16 + 5381
	hashes := [2]int32{seed, seed}
	for i := 0; i < len(text); i += 2 {
		pair := text[i]
		if i+1 < len(text) {
			pair |= text[i+1] << 16
		}
		hash := &hashes[i/2%2]
		*hash = (*hash<<5 + *hash + *hash>>27) ^ pair
	}
	return hashes[0] + hashes[1]*1566083941
}
