package formula

import (
	"errors"
	"math"
	"reflect"
	"strings"
	"testing"

	"kontur/csg/geom"
)

func parse(t testing.TB, text string) *Formula {
	t.Helper()
	f, err := Parse(text, nil)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return f
}

func near(a, b, relative float64) bool {
	return a == b || math.IsNaN(a) && math.IsNaN(b) || math.Abs(a-b) <= relative*max(1, math.Abs(b))
}

func TestTextMeansWhatAPersonMeans(t *testing.T) {
	const x, y, z = 0.7, -1.3, 2.1
	sin, cos := math.Sin, math.Cos
	for text, want := range map[string]float64{
		"-x^2": -x * x, "2^3^2": 512, "2x": 2 * x, "xy": x * y, "x**2": x * x, "sin(x)^2": sin(x) * sin(x),
		"1e-3x": x / 1000, "X²+Y²": x*x + y*y, "2πx": 2 * math.Pi * x, "x − y": x - y, "2e-x": 2*math.E - x,
		"xy^2z": x * y * y * z, "x²y³": x * x * y * y * y, "x⁻²": 1 / (x * x), "2^-x": math.Pow(2, -x),
		"e^-x^2": math.Exp(-x * x), "(x+1)(y-1)": (x + 1) * (y - 1), "x(y+1)": x * (y + 1), "1/2x": x / 2,
		"sin x cos y": sin(x) * cos(y), "sinxcosy": sin(x) * cos(y), "sin 2x + 1": sin(2*x) + 1, "2pix": 2 * math.Pi * x,
		"sin²(x)": sin(x) * sin(x), "sin^2 x": sin(x) * sin(x), "sin⁻¹(x)": math.Asin(x), "Sin[x]": sin(x),
		"xsin(y)": x * sin(y), "sinh x": math.Sinh(x), "cosh(y)": math.Cosh(y), "exp(x)": math.Exp(x), "cos(60°)": 0.5,
		"|y|": -y, "||y|-2|": 0.7, "2|y||x|": -2 * x * y, "|x(|y|+1)|": x * 2.3, "√x·3": 3 * math.Sqrt(x), "½x": x / 2,
		"y^(1/3)": math.Cbrt(y), "y^(2/3)": math.Cbrt(y * y), "y^(5/3)": y * math.Cbrt(y*y), "y^1.5": math.NaN(),
		"min(x,y,z)": y, "max(x,y)": x, "mod(y,1)": 0.7, "y%1": 0.7, "round(y)": -1, "ceil(y)": -1, "trunc(y)": -1,
		"hypot(3,4)": 5, "log10(1000)": 3, "atan(y,x)": math.Atan2(y, x), "sinc(0)": 1, "clamp(z,0,1)": 1,
		"smin(1,1,2)": 0.5, "smax(1,5,2)": 5, "mix(1,3,x)": 1 + 2*x,
		"if(x>0,1,2)": 1, "if(y>=0,1,2)": 2, "if(y,1,2)": 1, "if(y>0,1)": math.NaN(), "if(x=0.7 and not y>0,1,2)": 1,
		"if(x<0 || y!=0,1,2)": 1, "(x>0)*3": 3, "if(0<x<0.5,1,2)": 2, "if(sqrt(y)>0,1,2)": 2,
		"x^2+y^2=z": x*x + y*y - z, "xy=1": x*y - 1, "x>1": 1 - x, "0<x<1": x - 1, "x<0 or y<0": y, "not x<0": -x,
		"sqrt(y)<1 or x<1": x - 1, "x=1 and y<0": x - 1, "x=1 and y>0": math.NaN(), "x=1 or y=1": (x - 1) * (y - 1),
		"a=2; ax": 2 * x, "ax+b where a=2, b=3": 2*x + 3, "ax=y; a=2": 2*x - y, "r=hypot(x,y); r=1": math.Hypot(x, y) - 1,
		"d(u,v)=u-v; d(d(x,y),z)": x - y - z, "g(x)=x^2; g(y)": y * y, "ball=x<1; ball and y<0": x - 1,
		"f(x,y,z)=x+2y": x + 2*y, "f(t,x,y)=t-x": z - x, "f(x,y)=xy": z - x*y, "f=x": x, "e=3; ex": 3 * x,
		"a = 2 # two\n\nx +\n a\n - y\n": x + 2 - y,
	} {
		if got := parse(t, text).At(geom.V(x, y, z)); !near(got, want, 1e-14) {
			t.Errorf("%q: got %v, want %v", text, got, want)
		}
	}
}

func TestKind(t *testing.T) {
	for text, want := range map[string]Kind{
		"x+y": Expression, "(x>0)*y": Expression, "z=x": Equation, "z=x and y>0": Equation, "x<1": Inequality, "(x<1)": Inequality,
	} {
		if got := parse(t, text).Kind(); got != want {
			t.Errorf("%q: got kind %d, want %d", text, got, want)
		}
	}
}

func TestParameters(t *testing.T) {
	f, err := Parse("k=2pi; R=2; h=R/2; unused=7; kx + R + h + c + width*y", map[string]float64{"R": 4, "width": 3, "other": 1})
	if err != nil {
		t.Fatal(err)
	}
	want := []Parameter{{"k", 2 * math.Pi, false}, {"R", 4, false}, {"c", 1, true}, {"width", 3, false}}
	if got := f.Parameters(); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if got := f.At(geom.V(0, 1, 0)); got != 10 {
		t.Errorf("got %v, want 10", got)
	}
}

func TestErrorsPointAtTheirColumn(t *testing.T) {
	for text, want := range map[string]string{
		"":                        "column 1: the formula is empty",
		"x²+":                     "column 4: expected a number",
		"x + (y":                  `column 5: this "(" is not closed`,
		"x)":                      `column 2: ")" closes nothing`,
		"(x]":                     `column 3: expected ")"`,
		"π+sqtr(x)":               `column 3: unknown name "sqtr"; did you mean "sqrt"?`,
		"x2+y2":                   "column 1: unknown name \"x2\"; for a power write x^2",
		"x+radius":                `column 3: unknown name "radius"; to make it a parameter`,
		"x $ y":                   "column 3: '$' has no meaning",
		"1.2.3x":                  "column 1: \"1.2.3\" is not a number",
		"x+0,5":                   "column 4: write decimals with a point",
		"x 2":                     "column 3: an operator is missing",
		"1+sin(x,y)":              `column 3: "sin" takes 1 argument, not 2`,
		"min(x)":                  "takes 2 arguments or more, not 1",
		"x+sin":                   `column 3: "sin" needs an argument`,
		"x=y=z":                   `column 4: an equation has only one "="`,
		"x and y<1":               `column 3: "and" takes conditions`,
		"x<0 | y<0":               `column 5: this "|" is not closed`,
		"x=1; y=1":                "column 6: a second formula",
		"a=b; b=a; x+a":           "is defined in terms of itself",
		"x+a; a=1; a=2":           `column 11: "a" is defined twice`,
		"a=1+; x":                 "column 5: expected a number",
		"g(u)=u; g+x":             `column 9: "g" needs its arguments`,
		"g(x,y)+1":                "column 2: these brackets hold a list",
		"a=1\nx+*y":               "line 2, column 3:",
		"f(x,y,z,t)=x":            "more than three variables",
		strings.Repeat("(", 9999): "nested more than",
		"a(u)=u+u;b(u)=a(a(a(a(u))));c(u)=b(b(b(b(u))));d(u)=c(c(c(c(u))));g(u)=d(d(d(d(u))));h(u)=g(g(g(g(u))));" +
			"i(u)=h(h(h(h(u))));j(u)=i(i(i(i(u))));k(u)=j(j(j(j(u))));l(u)=k(k(k(k(u))));m(u)=l(l(l(l(u))));m(x)": "too large",
	} {
		_, err := Parse(text, nil)
		if fault := (*Error)(nil); !errors.As(err, &fault) || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got error %v, want %q", text, err, want)
		}
	}
}

func TestQuadric(t *testing.T) {
	for text, want := range map[string][10]float64{
		"x²+2y²+3z²+4xy+5yz+6zx+7x+8y+9z+10": {1, 2, 3, 4, 5, 6, 7, 8, 9, 10},
		"(x-1)^2+(y/2)^2=sqrt(4)":            {1, 0.25, 0, 0, 0, 0, -2, 0, 0, -1},
		"x+2y-z=3":                           {6: 1, 7: 2, 8: -1, 9: -3},
		"z>-(x+y)(x-y)":                      {-1, 1, 8: -1},
	} {
		if got, ok := parse(t, text).Quadric(); !ok || got != want {
			t.Errorf("%q: got %v, %v, want %v", text, got, ok, want)
		}
	}
	for _, text := range []string{"x^3", "xyz", "1/x", "|x|", "x/0", "sqrt(x^2)"} {
		if _, ok := parse(t, text).Quadric(); ok {
			t.Errorf("%q counts as a quadric", text)
		}
	}
	got, _ := parse(t, "(x-1e9)^2+y^2=1e-6").quadricAbout(geom.V(1e9, 0, 0))
	if want := [10]float64{1, 1, 9: -1e-6}; got != want {
		t.Errorf("about its centre: got %v, want %v", got, want)
	}
}

func TestContinued(t *testing.T) {
	p := geom.V(5, 0, 2)
	for text, want := range map[string]float64{
		"z-sqrt(9-x^2)": 2, "asin(x)": math.Pi / 2, "z+(1-x)^1.5": 2, "z=1 and x<0": 1, "log(-x)": math.Inf(-1),
	} {
		if f := parse(t, text); !math.IsNaN(f.At(p)) || f.Continued().At(p) != want {
			t.Errorf("%q: got %v continued as %v, want NaN and %v", text, f.At(p), f.Continued().At(p), want)
		}
	}
	if f := parse(t, "sqrt(x^2+y^2)-1"); f.Continued() != f {
		t.Error("a formula that is defined everywhere was changed")
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"R=2; d(u,v)=√(u²+v²); d(d(x,y)-R,z)<1", "if(|x|<1 or y≥2, sin 2x, e^-z)", "f(x,t)=x^(2/3)%t"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		formula, err := Parse(text, map[string]float64{"a": 2})
		if err != nil {
			return
		}
		p := geom.V(0.5, -1, 0)
		formula.Gradient(p)
		formula.Continued().At(p)
		formula.Quadric()
		if value, values := formula.At(p), formula.Range(geom.Cube(1)); !math.IsNaN(value) && !values.Contains(value) {
			t.Errorf("%v is outside the range %v", value, values)
		}
	})
}
