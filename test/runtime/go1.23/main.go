// Records into ../vectors/go1.23 what Go 1.19 cannot show. With Go 1.23 on a 64-bit machine:
//
//	cd test/runtime/go1.23 && go run .
package main

import (
	"bytes"
	"encoding/json"
	"log"
	"os"
	"runtime"
	"strings"
)

type record = map[string]any

func main() {
	if !strings.HasPrefix(runtime.Version(), "go1.23") {
		log.Fatalf("these vectors are from Go 1.23, and this is %s", runtime.Version())
	}
	write("edits", recordEdits())
	write("orders", recordOrders())
	write("unmarshal", recordUnmarshal())
	write("texts", recordTexts())
	write("bytes", recordBytes())
	write("float32", recordFloat32())
	write("folds", recordFolds())
}

// write saves a JSON array with one record on each line.
func write(name string, records []record) {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	for _, record := range records {
		if err := encoder.Encode(record); err != nil {
			log.Fatal(err)
		}
	}
	lines := strings.ReplaceAll(strings.TrimSpace(text.String()), "\n", ",\n")
	if err := os.WriteFile("../vectors/go1.23/"+name+".json", []byte("[\n"+lines+"\n]\n"), 0o644); err != nil {
		log.Fatal(err)
	}
}
