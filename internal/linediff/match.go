package linediff

import (
	"unicode/utf8"

	"github.com/sergi/go-diff/diffmatchpatch"
)

// pair is the indexes of a line that both sides have.
type pair struct{ before, after int }

// match finds a longest sequence of lines in common.
func match(before, after []string) []pair {
	var pairs []pair
	head, tail := 0, 0
	for ; head < min(len(before), len(after)) && before[head] == after[head]; head++ {
		pairs = append(pairs, pair{head, head})
	}
	for head+tail < min(len(before), len(after)) && before[len(before)-1-tail] == after[len(after)-1-tail] {
		tail++
	}
	for _, p := range matchMiddle(before[head:len(before)-tail], after[head:len(after)-tail]) {
		pairs = append(pairs, pair{head + p.before, head + p.after})
	}
	for ; tail > 0; tail-- {
		pairs = append(pairs, pair{len(before) - tail, len(after) - tail})
	}
	return pairs
}

func matchMiddle(before, after []string) []pair {
	symbols := symbolsFor(before, after)
	left, leftIndexes := encode(before, symbols)
	right, rightIndexes := encode(after, symbols)
	differ := diffmatchpatch.New()
	differ.DiffTimeout = 0 // a deadline would make the result depend on the machine
	var (
		pairs []pair
		at    pair
	)
	for _, run := range differ.DiffMainRunes(left, right, false) {
		for range utf8.RuneCountInString(run.Text) {
			if run.Type == diffmatchpatch.DiffEqual {
				pairs = append(pairs, pair{leftIndexes[at.before], rightIndexes[at.after]})
			}
			if run.Type != diffmatchpatch.DiffInsert {
				at.before++
			}
			if run.Type != diffmatchpatch.DiffDelete {
				at.after++
			}
		}
	}
	return pairs
}

// symbolsFor gives a character to each line that both sides have, since go-diff compares characters. The other lines
// cannot match, and to leave them out keeps the search quick however many have changed.
func symbolsFor(before, after []string) map[string]rune {
	inBefore := make(map[string]bool, len(before))
	for _, line := range before {
		inBefore[line] = true
	}
	symbols, next := map[string]rune{}, rune(0xE000) // past the surrogates, which a string cannot hold
	for _, line := range after {
		if inBefore[line] && symbols[line] == 0 && next <= utf8.MaxRune {
			symbols[line] = next
			next++
		}
	}
	return symbols
}

func encode(lines []string, symbols map[string]rune) (encoded []rune, indexes []int) {
	for i, line := range lines {
		if symbol, shared := symbols[line]; shared {
			encoded, indexes = append(encoded, symbol), append(indexes, i)
		}
	}
	return encoded, indexes
}
