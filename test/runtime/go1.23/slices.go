package main

import (
	"fmt"
	"math"
	"math/rand"
	"slices"
	"strconv"
)

// attempt gives what the function returns, or "panic".
func attempt(function func() string) (outcome string) {
	defer func() {
		if recover() != nil {
			outcome = "panic"
		}
	}()
	return function()
}

// recordEdits applies each operation to store[:length:capacity], where the store holds 1 to 8, and records the result
// with its capacity, and the store. The new items are 91, 92... or, for insertAll, store[from:to].
func recordEdits() []record {
	random := rand.New(rand.NewSource(1))
	var records []record
	for range 60 {
		capacity := random.Intn(9)
		length := random.Intn(capacity + 1)
		i := random.Intn(length + 1)
		j := i + random.Intn(length-i+1)
		if random.Intn(10) == 0 {
			i, j = random.Intn(10)-1, random.Intn(10)-1
		}
		from := random.Intn(9)
		to := from + random.Intn(9-from)
		count := random.Intn(5)
		items := []int{91, 92, 93, 94}[:count]

		outcomes := record{}
		for name, operation := range map[string]func(s, store []int) []int{
			"replace":   func(s, _ []int) []int { return slices.Replace(s, i, j, items...) },
			"insert":    func(s, _ []int) []int { return slices.Insert(s, i, items...) },
			"insertAll": func(s, store []int) []int { return slices.Insert(s, i, store[from:to]...) },
			"remove":    func(s, _ []int) []int { return slices.Delete(s, i, j) },
			"repeat":    func(s, _ []int) []int { return slices.Repeat(s, count-1) },
			"swap":      func(s, _ []int) []int { s[i], s[j] = s[j], s[i]; return s },
			"compact": func(s, _ []int) []int {
				return slices.CompactFunc(s, func(a, b int) bool { return a-b == 1 && a%3 > 0 })
			},
			"sorted": func(s, _ []int) []int {
				return slices.SortedStableFunc(slices.Values(s), func(a, b int) int { return a%3 - b%3 })
			},
		} {
			store := []int{1, 2, 3, 4, 5, 6, 7, 8}
			outcomes[name] = attempt(func() string {
				result := operation(store[:length:capacity], store)
				return fmt.Sprint(result == nil, result, cap(result), store)
			})
		}
		records = append(records, record{
			"length": length, "capacity": capacity, "i": i, "j": j, "from": from, "to": to, "items": items, "outcomes": outcomes,
		})
	}
	return records
}

func recordOrders() []record {
	random := rand.New(rand.NewSource(2))
	pool := []float64{math.NaN(), math.Copysign(0, -1), 0, -1, 1, 2, 10}
	pick := func() []float64 {
		values := make([]float64, random.Intn(5))
		for i := range values {
			values[i] = pool[random.Intn(len(pool))]
		}
		return values
	}
	text := func(value float64) string { return strconv.FormatFloat(value, 'g', -1, 64) }

	var records []record
	for range 80 {
		a, b, target := pick(), pick(), pool[random.Intn(len(pool))]
		if random.Intn(3) == 0 {
			b = slices.Concat(a, b)
		}
		records = append(records, record{
			"a": fmt.Sprint(a), "b": fmt.Sprint(b), "target": text(target),
			"outcomes": record{
				"min":          attempt(func() string { return text(slices.Min(a)) }),
				"max":          attempt(func() string { return text(slices.Max(a)) }),
				"isSorted":     fmt.Sprint(slices.IsSorted(a)),
				"compare":      fmt.Sprint(slices.Compare(a, b), slices.Compare(b, a)),
				"equal":        fmt.Sprint(slices.Equal(a, b)),
				"binarySearch": fmt.Sprint(slices.BinarySearch(slices.Sorted(slices.Values(b)), target)),
			},
		})
	}
	return records
}
