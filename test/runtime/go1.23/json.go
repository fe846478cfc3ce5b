package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"time"
)

// These types have twins, by name, in ../go123-json.test.ts.

type point struct {
	X int `json:"x"`
	Y int `json:"y"`
}

type level int

func (l level) MarshalText() ([]byte, error) { return []byte(strings.Repeat("*", int(l))), nil }

func (l *level) UnmarshalText(text []byte) error {
	if strings.Trim(string(text), "*") != "" {
		return errors.New("not stars")
	}
	*l = level(len(text))
	return nil
}

// instant is written in UTC and to the millisecond, as a Date is.
type instant struct{ time.Time }

func (i instant) MarshalJSON() ([]byte, error) {
	return i.UTC().Truncate(time.Millisecond).MarshalJSON()
}

type config struct {
	ID     int              `json:"id"`
	Origin point            `json:"origin"`
	Next   *point           `json:"next"`
	Path   []point          `json:"path"`
	Named  map[string]point `json:"named"`
	Pair   [2]point         `json:"pair"`
}

type keyed struct {
	Small  map[int8]int   `json:"small,omitempty"`
	Wide   map[uint64]int `json:"wide,omitempty"`
	Levels map[level]int  `json:"levels,omitempty"`
}

type special struct {
	Raw      json.RawMessage `json:"raw"`
	Optional json.RawMessage `json:"optional,omitempty"`
	Level    level           `json:"level,omitempty"`
	Octets   [2]byte         `json:"octets,omitempty"`
	None     [0]int          `json:"none,omitempty"`
}

type quoted struct {
	Int   int     `json:"int,string,omitempty"`
	Byte  uint8   `json:"byte,string,omitempty"`
	Float float64 `json:"float,string,omitempty"`
	Flag  bool    `json:"flag,string,omitempty"`
	Text  string  `json:"text,string,omitempty"`
	Ref   *int    `json:"ref,string,omitempty"`
}

type Left struct {
	Shadowed int `json:"shadowed"`
	Tied     int
	Tagged   int `json:"Won"`
	Own      int `json:"left"`
}

type Right struct {
	Tied int
	Won  int
	Own  int `json:"right"`
}

type embedding struct {
	First int `json:"first"`
	Left
	*Right
	Shadowed int `json:"shadowed"`
}

func recordUnmarshal() []record {
	full := `{"id":1,"origin":{"x":1,"y":2},"next":{"x":3,"y":4},"path":[{"x":5,"y":6},{"x":7,"y":8}],"named":{"a":{"x":9,"y":9}},"pair":[{"x":1,"y":1},{"x":2,"y":2}]}`
	var records []record
	records = append(records, decodings[config]("config", full,
		`{}`, `null`, `{"id":null,"origin":null,"next":null,"path":null,"named":null,"pair":null}`, `{"origin":{"x":0},"next":{"y":0}}`,
		`{"path":[{"x":0}]}`, `{"path":[]}`, `{"path":[null,{},{"y":1}]}`, `{"path":[{}],"path":[{},{}]}`, `{"named":{"b":{}}}`,
		`{"named":{"a":{"x":0}}}`, `{"pair":[{"x":0}]}`, `{"pair":[{},{},"dropped"]}`, `{"pair":{}}`, `{"ıd":2}`, `{"İD":2}`, `{"ID":2}`,
		`{"i_d":2}`, `{"\u0069d":2}`, `{"id":"1",}`, `{"id":1.5} x`, `{"path":{},"other":[1e]}`)...)
	records = append(records, decodings[config]("config", `{}`, `{"path":[{"x":1}],"path":[{"y":2}]}`, `{"pair":[],"id":3}`)...)
	records = append(records, decodings[keyed]("keyed", `{}`,
		`{"small":{"10":1,"9":2,"-1":3}}`, `{"small":{"+1":1,"01":2,"-0":3}}`, `{"small":{"128":1}}`, `{"small":{"1.0":1}}`, `{"small":{"":1}}`,
		`{"small":{" 1":1}}`, `{"small":{"1e1":1}}`, `{"wide":{"18446744073709551615":1}}`, `{"wide":{"+1":1}}`, `{"wide":{"-1":1}}`,
		`{"levels":{"**":1,"":2}}`, `{"levels":{"x":1}}`)...)
	records = append(records, decodings[special]("special", `{}`,
		`{}`, `{"raw": [ 1.50 , {"a" : "<\u0041"} ] }`, `{"raw":12345678901234567890,"optional":null}`, `{"raw":[1,]}`, `{"level":"***"}`,
		`{"level":"*","level":null}`, `{"level":3}`, `{"level":"x"}`, `{"octets":[1,255,3]}`, `{"octets":"AAA="}`, `{"octets":[256]}`, `{"none":[1]}`)...)
	for _, name := range []string{"int", "byte", "float", "flag", "text", "ref"} {
		for _, inner := range []string{`1`, ` 1`, `1 `, `01`, `+1`, `-0`, `-01`, `1.`, `-.5`, `.5`, `1e2`, `0x1.8p1`, `0x10`, `1_0`, `256`, ``, `null`, `true`, ` true`, `\"a\"`, `\"a\" `} {
			records = append(records, decodings[quoted]("quoted", `{"int":"7","ref":"7"}`, fmt.Sprintf(`{"%s":"%s"}`, name, inner))...)
		}
	}
	records = append(records, decodings[embedding]("embedding", `{}`,
		`{}`, `{"shadowed":1,"Tied":2,"Won":3,"left":4,"first":5}`, `{"right":1}`, `{"Left":{"left":1}}`)...)
	for _, text := range strings.Fields(`2024-02-29T12:34:56Z 2024-02-29T12:34:56.120Z 1969-12-31T23:59:59.9999999Z 2024-01-01T00:00:00+05:30
		2024-01-01T00:00:00-00:01 0001-01-01T00:00:00Z 0000-01-01T00:00:00Z 0099-12-31T00:00:00Z 9999-12-31T23:59:59Z 2023-02-29T00:00:00Z
		2024-13-01T00:00:00Z 2024-01-00T00:00:00Z 2024-01-01T24:00:00Z 2024-01-01T00:60:00Z 2024-01-01T00:00:60Z 2024-01-01t00:00:00z
		2024-01-01T00:00:00 2024-01-01 2024-01-01T00:00Z 2024-01-01T1:00:00Z 2024-01-01T00:00:00,5Z 2024-01-01T00:00:00.Z
		2024-01-01T00:00:00+24:00 2024-01-01T00:00:00+25:00 2024-01-01T00:00:00+00:60 2024-01-01T00:00:00+0100`) {
		records = append(records, decodings[instant]("time", `null`, `"`+text+`"`)...)
	}
	return append(records, decodings[instant]("time", `null`, `null`, `0`, `""`)...)
}

// decodings reads each text into what `before` gives. It records the value as JSON, or else what was wrong.
func decodings[T any](kind, before string, texts ...string) []record {
	var records []record
	for _, text := range texts {
		var value T
		json.Unmarshal([]byte(before), &value)
		outcome := "refused"
		if err := json.Unmarshal([]byte(text), &value); err == nil {
			written, _ := json.Marshal(value)
			outcome = string(written)
		} else if !json.Valid([]byte(text)) {
			outcome = "syntax"
		}
		records = append(records, record{"kind": kind, "before": before, "text": text, "outcome": outcome})
	}
	return records
}
