package openmc

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"kontur/csg"
	"kontur/scenes/internal/text"
)

// maxXMLDepth is far above the five levels that OpenMC's files use.
const maxXMLDepth = 100

// element is an XML element with its place in the file.
type element struct {
	name       string
	at         csg.Source
	attributes []xml.Attr
	children   []*element
	content    []byte
}

// field returns a value that may be an attribute or a child element.
func (e *element) field(name string) (value string, found bool) {
	for _, a := range e.attributes {
		if a.Name.Local == name {
			return strings.TrimSpace(a.Value), true
		}
	}
	if child := e.child(name); child != nil {
		return strings.TrimSpace(string(child.content)), true
	}
	return "", false
}

func (e *element) child(name string) *element {
	for _, child := range e.children {
		if child.name == name {
			return child
		}
	}
	return nil
}

// fieldNames returns the names of the attributes and children.
func (e *element) fieldNames() []string {
	var names []string
	for _, a := range e.attributes {
		names = append(names, a.Name.Local)
	}
	for _, child := range e.children {
		names = append(names, child.name)
	}
	return names
}

// newDecoder is as lenient as OpenMC's own parser, which takes a bare "&" in a
// name and rules of dashes in a comment.
func newDecoder(content string) *xml.Decoder {
	decoder := xml.NewDecoder(strings.NewReader(withoutRemarks(content)))
	decoder.Strict = false
	return decoder
}

// withoutRemarks drops comments and declarations but keeps their line ends. The
// text is decoded already, whichever encoding it declares.
func withoutRemarks(content string) string {
	var kept strings.Builder
	kept.Grow(len(content))
	for {
		start := strings.IndexByte(content, '<')
		if start < 0 {
			return kept.String() + content
		}
		kept.WriteString(content[:start])
		content = content[start:]
		closer := ""
		if strings.HasPrefix(content, "<!--") {
			closer = "-->"
		} else if strings.HasPrefix(content, "<?") {
			closer = "?>"
		}
		remark, rest, closed := strings.Cut(content[1:], closer)
		if !closed {
			return kept.String() + content
		}
		if closer == "" {
			kept.WriteByte('<')
		}
		kept.WriteString(strings.Repeat("\n", strings.Count(remark, "\n")))
		content = rest
	}
}

// rootName returns the name of the first element, or "" if the text is not XML.
func rootName(head string) string {
	if !strings.HasPrefix(strings.TrimSpace(head), "<") {
		return ""
	}
	for decoder := newDecoder(head); ; {
		token, err := decoder.RawToken()
		if err != nil {
			return ""
		}
		if start, ok := token.(xml.StartElement); ok {
			return start.Name.Local
		}
	}
}

// parseXML returns the root element.
func parseXML(file, content string) (*element, error) {
	decoder := newDecoder(content)
	open := []*element{{}}
	for {
		line, _ := decoder.InputPos()
		token, err := decoder.RawToken()
		top := open[len(open)-1]
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return nil, text.Errorf(file, syntax.Line, "not well-formed XML: %s", syntax.Msg)
		}
		switch {
		case errors.Is(err, io.EOF):
			return onlyRoot(file, open)
		case err != nil:
			return nil, text.Errorf(file, line, "not well-formed XML: %w", err)
		case len(open) > maxXMLDepth:
			return nil, text.Errorf(file, line, "elements are nested deeper than the limit of %d", maxXMLDepth)
		}
		switch t := token.(type) {
		case xml.StartElement:
			e := &element{name: t.Name.Local, at: csg.Source{File: file, Line: line}, attributes: t.Attr}
			top.children, open = append(top.children, e), append(open, e)
		case xml.EndElement:
			if len(open) == 1 {
				return nil, text.Errorf(file, line, "</%s> closes nothing", t.Name.Local)
			}
			if t.Name.Local != top.name {
				return nil, text.Errorf(file, line, "</%s> does not close the <%s> of line %d", t.Name.Local, top.name, top.at.Line)
			}
			open = open[:len(open)-1]
		case xml.CharData:
			top.content = append(top.content, t...)
		}
	}
}

// onlyRoot checks, at the end of the file, that there was one whole element.
func onlyRoot(file string, open []*element) (*element, error) {
	switch last, roots := open[len(open)-1], open[0].children; {
	case len(open) > 1:
		return nil, text.Errorf(file, last.at.Line, "the file ends before <%s> is closed", last.name)
	case len(roots) == 0:
		return nil, text.Errorf(file, 0, "the file has no XML element")
	case len(roots) > 1:
		return nil, text.Errorf(file, roots[1].at.Line, "<%s> comes after the end of <%s>", roots[1].name, roots[0].name)
	default:
		return roots[0], nil
	}
}
