package survey_test

import (
	"fmt"
	"slices"
	"testing"

	"dotnet-base/internal/survey"
)

func TestMapIsOrdered(t *testing.T) {
	inputs := make([]int, 1000)
	for i := range inputs {
		inputs[i] = i
	}
	results, err := survey.Map(t.Context(), inputs, nil, func(n int) (int, error) { return n, nil })
	if err != nil || !slices.Equal(results, inputs) {
		t.Errorf("got %v, %v", results, err)
	}
	err = survey.Each(t.Context(), inputs, nil, func(n int) error {
		if n < 500 {
			return nil
		}
		return fmt.Errorf("%d", n)
	})
	if err == nil || err.Error() != "500" {
		t.Errorf("got the error %v, want that of the earliest input", err)
	}
}
