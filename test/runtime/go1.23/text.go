package main

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"errors"
	"io"
	"math"
	"math/big"
	"math/rand"
	"strconv"
	"strings"
	"unicode"
)

// recordTexts records Compact, Indent and Decoder on each text, or where its syntax goes wrong.
func recordTexts() []record {
	var records []record
	for _, text := range []string{
		`1`, ` -0.10E+02`, `"\u00e9\/<é` + "\u2028" + `"`, `[ ]`, `{ }`, `[[],{},[[ 1 ]]]`, "\t{\r\n\"a\" : [1, 2.50, null],\"a\":{\"b\":true}}",
		`12345678901234567890123`, `1e999`, `"\ud800"`, ``, ` `, `[`, `[1`, `[1,`, `[1,]`, `[,1]`, `[1 2]`, `[1}`, `{"a"`, `{"a":`,
		`{"a" 1}`, `{"a":1,}`, `{"a":1]`, `{1:1}`, `{"é世😀":x}`, `[01]`, `-`, `[-x]`, `[1.]`, `[1.e1]`, `[1e]`, `[1e+]`, `[1x]`, `+1`,
		`tru`, `[trux]`, `[nulll]`, `True`, `"a`, `"a\`, `"\x"`, `"\u12g4"`, "\"a\nb\"", `1 2`, `{}{}`, `[] ,`, `"a""b" 1[2]`,
		"1\r\n\r\n2\n", `{} {`, `1 ]`,
	} {
		entry := record{"text": text, "values": countValues(text)}
		var compact, indented bytes.Buffer
		var syntax *json.SyntaxError
		if err := json.Unmarshal([]byte(text+"\x00"), new(any)); !json.Valid([]byte(text)) && errors.As(err, &syntax) {
			// Go counts the byte at fault. The added byte makes it count the end of the text too.
			entry["offset"] = syntax.Offset - 1
		} else {
			json.Compact(&compact, []byte(text))
			json.Indent(&indented, []byte(text), " ", "\t")
			entry["compact"], entry["indented"] = compact.String(), indented.String()
		}
		records = append(records, entry)
	}
	return records
}

// countValues gives how many values a Decoder reads, and whether it then fails.
func countValues(text string) []any {
	decoder := json.NewDecoder(strings.NewReader(text))
	for count := 0; ; count++ {
		if err := decoder.Decode(new(json.RawMessage)); err != nil {
			return []any{count, err != io.EOF}
		}
	}
}

// recordBytes records the string that some bytes between quotes are read as.
func recordBytes() []record {
	var records []record
	for _, digits := range strings.Fields("c3a9 f09f9880 efbbbf efbfbd ff 80 c3 e282 e28241 f09f98 c080 e08080 eda080 eda0bdedb880 f4908080 f888808080 5c756438336480") {
		inner, _ := hex.DecodeString(digits)
		var value string
		json.Unmarshal([]byte(`"`+string(inner)+`"`), &value)
		records = append(records, record{"hex": digits, "value": value})
	}
	return records
}

// recordFloat32 records how each float is written, and how numbers at and just beside halfway to the next are read.
func recordFloat32() []record {
	random := rand.New(rand.NewSource(3))
	values := []float32{2070951.25, 2070951.75, 0.3, 1e21, 1e-7, 9999999, math.MaxFloat32, math.SmallestNonzeroFloat32, 7.038531e-26}
	for exponent := -148; exponent < 128; exponent += 1 + random.Intn(5) {
		values = append(values, float32(math.Ldexp(1, exponent)))
	}
	for range 40 {
		values = append(values, math.Float32frombits(random.Uint32()%0x7f800000), float32(random.Intn(1<<24))/8)
	}
	var records []record
	for index, value := range values {
		written, _ := json.Marshal(value)
		entry := record{"bits": math.Float32bits(value), "written": string(written)}
		if index < 9 || index%8 == 0 {
			next := min(float64(math.Nextafter32(value, float32(math.Inf(1)))), math.Ldexp(1, 128))
			read := record{}
			for _, nudge := range []float64{-1e-20, 0, 1e-20} {
				half := big.NewFloat((float64(value) + next) / 2).SetPrec(200)
				text := half.Add(half, big.NewFloat(nudge*next)).Text('g', 25)
				parsed, _ := strconv.ParseFloat(text, 32)
				read[text] = math.Float32bits(float32(parsed))
			}
			entry["read"] = read
		}
		records = append(records, entry)
	}
	return records
}

// recordFolds records each set of letters that EqualFold takes for one, up to the last whose case is irregular.
func recordFolds() []record {
	var sets []string
	for letter := rune(0); letter < 0x2200; letter++ {
		set, isLeast := string(letter), true
		for other := unicode.SimpleFold(letter); other != letter; other = unicode.SimpleFold(other) {
			set, isLeast = set+string(other), isLeast && other > letter
		}
		if isLeast && (set != string(letter) || strings.ContainsRune("ıİŉǰ", letter)) {
			sets = append(sets, set)
		}
	}
	return []record{{"sets": strings.Join(sets, " ")}}
}
