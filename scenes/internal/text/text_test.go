package text

import (
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func TestDecodeReadsEveryEncodingAlike(t *testing.T) {
	const russian, french = "1 0 -1 $ топливо и вода\n2 0 1\n", "1 0 -1 $ béton armé à 20°\n2 0 1\n"
	for name, c := range map[string]struct {
		enc  encoding.Encoding
		text string
	}{
		"UTF-8":            {unicode.UTF8, russian},
		"UTF-8, marked":    {unicode.UTF8BOM, russian},
		"UTF-16LE, marked": {unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), russian},
		"UTF-16BE, marked": {unicode.UTF16(unicode.BigEndian, unicode.UseBOM), russian},
		"UTF-16LE":         {unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), russian},
		"UTF-16BE":         {unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), french},
		"UTF-16LE, prose":  {unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), strings.Repeat("«Ёмкость» — топливо ", 40) + russian},
		"UTF-32LE, marked": {utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), russian},
		"Windows-1251":     {charmap.Windows1251, russian},
		"Latin-1":          {charmap.ISO8859_1, french},
	} {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			data, err := c.enc.NewEncoder().Bytes([]byte(strings.ReplaceAll(c.text, "\n", lineEnd)))
			if err != nil {
				t.Fatal(err)
			}
			if got, err := Decode(data); got != c.text || err != nil {
				t.Errorf("%s with %q: got %q, %v", name, lineEnd, got, err)
			}
		}
	}
}

func TestSamplesAfterAHeaderAreNotUTF16(t *testing.T) {
	const header = "NRRD0004\ntype: ushort\n\n"
	for _, sample := range []string{"\x18\x00", "\x00\x18"} {
		if got := Head([]byte(header + strings.Repeat(sample, 600))); !strings.HasPrefix(got, header) {
			t.Errorf("got %.20q, want the header", got)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte("\xff\xfea\x00\r\x00"))
	f.Add([]byte("\xef\xbb\xbfa\xff"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if s, err := Decode(data); err == nil && (!utf8.ValidString(s) || strings.Contains(s, "\r")) {
			t.Errorf("decoded to %q", s)
		}
	})
}

func tableNumbers(content string) ([]float64, error) {
	table, err := ParseTable("t.csv", content)
	if err != nil {
		return nil, err
	}
	var numbers []float64
	for _, row := range table.Rows {
		for column := range row.Cells {
			x, err := table.Number(row, column)
			if err != nil {
				return nil, err
			}
			numbers = append(numbers, x)
		}
	}
	return numbers, nil
}

func TestTablesReadAlike(t *testing.T) {
	for _, content := range []string{
		"x,y\n1.5,-2\n3,400\n",
		"Survey of 2024, \"north\"\n\nx,y,\n,,\n1.5, -2 ,\n\n3,4e2",
		"x;y\n1,5;-2\n;\n3;400\n",
		"x\ty\n1,5\t-2\t\n3\t400 \n",
		"# heights\n  1.5  -2\n# more\n3 400\n",
		"1,5 -2\n3 400,0\n",
		"1,5 -2\n3 400\n",
		"\"x\",\"y\"\n\"1,5\",\"-2\" \n\"3\",\"400\"\n",
		"Table 1\n1.5,\t-2\n3,\t400\n",
		"2024 field survey\n1.5 -2\n3 400\n",
		"sep=;\n1,500;-2\n3;400\n",
		"1.5 -2;\n3 400;\n",
		"１．５,－２\n3,400\n",
		"Site 7, May, 2024\n1.5,-2\n3,400\n",
		"1.5D0\t-2\n3\t4D2\n",
	} {
		if got, err := tableNumbers(content); fmt.Sprint(got) != "[1.5 -2 3 400]" {
			t.Errorf("%q: got %v, %v", content, got, err)
		}
	}
}

func TestThousandsMayBeGrouped(t *testing.T) {
	for _, content := range []string{
		"\"1,234.5\",\"-2,000,000\"\n", "1.234,5;-2.000.000,0\n", "1 234,5;-2 000 000\n", "1\u00a0234,5\t-2\u202f000\u202f000\n", "1'234.5,-2'000'000\n",
	} {
		if got, err := tableNumbers(content); fmt.Sprint(got) != "[1234.5 -2e+06]" {
			t.Errorf("%q: got %v, %v", content, got, err)
		}
	}
}

func TestRowsWithManyNamesAreNoHeading(t *testing.T) {
	for _, heading := range []string{"id,room,kind,x,y,z", "Doors"} {
		table, err := ParseTable("t.csv", heading+"\np1,hall,door,about 1,2,3\np2,hall,wall,4,5,6\n")
		if err != nil || len(table.Heading) != 1 || len(table.Rows) != 2 {
			t.Errorf("got %+v and %v, want a heading and two rows", table, err)
		}
	}
}

func TestBadTablesNameThePlace(t *testing.T) {
	for content, want := range map[string]string{
		"1;2,5\n3.5;4\n":                 "t.csv:1: a number has a comma, but one on line 2 has a point",
		"1,2\n3,four\n":                  `t.csv:2: column 2: "four" is not a number`,
		"1,,2\n3,4,5\n":                  "t.csv:1: column 2 has no number",
		"1,NaN\n3,4\n":                   `t.csv:1: column 2: "NaN" is not a number`,
		"1o,2,3\n3,4,5\n":                `t.csv:1: column 1: "1o" is not a number`,
		"1,2\n#DIV/0!,4\n5,6\n":          `t.csv:2: column 1: "#DIV/0!" is not a number`,
		"#N/A,2\n5,6\n":                  `t.csv:1: column 1: "#N/A" is not a number`,
		"NA,NA,3\n4,5,6\n":               `t.csv:1: column 1: "NA" is not a number`,
		"\"1,234\",5\n6,7\n":             "t.csv:1: it is unclear whether the comma in 1,234",
		"987\t999\n1,002\t1,040\n":       "t.csv:2: it is unclear whether the comma in 1,040",
		"1 234\t5\n6\t7\n8\t9":           `t.csv:1: column 1: "1 234" is not a number`,
		"x,y,z\nabout 1,some,3\n4,5,6\n": `t.csv:2: column 1: "about 1" is not a number`,
		"\n\n":                           "t.csv: the table is empty",
	} {
		if _, err := tableNumbers(content); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", content, err, want)
		}
	}
}

func FuzzParseTable(f *testing.F) {
	f.Add("title\nx;y\n1,5;\"2\"\n")
	f.Fuzz(func(t *testing.T, content string) {
		if _, err := tableNumbers(content); err != nil && !strings.HasPrefix(err.Error(), "t.csv") {
			t.Errorf("%v names no place", err)
		}
	})
}
