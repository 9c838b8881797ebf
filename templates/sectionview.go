package templates

import (
	"maps"
	"net/url"
	"strconv"
	"strings"

	"github.com/flexshop/flexshop/store"
)

// FieldKind is the control that a field gets.
type FieldKind string

// The kinds of field.
const (
	Text   FieldKind = ""
	Number FieldKind = "numeric"
	Date   FieldKind = "date"
	Select FieldKind = "select"
	Radio  FieldKind = "radio"
	Ticks  FieldKind = "ticks"
)

// Field is one control of a section's form.
type Field struct {
	Kind                                         FieldKind
	Name, Label, Value, Placeholder, Class, Note string
	// Suggest is a key of the section's Suggestions.
	Suggest string
	Choices []Choice
	Ticked  []string
}

// Choice is one option of a field.
type Choice struct{ Value, Label string }

// Link leads to another section, by a relative address.
type Link struct {
	Label, To string
	Current   bool
}

// Group is the fields and the lists of one thing.
type Group struct {
	Fields []Field
	Lists  []List
	Link   Link
	Note   string
}

// Part is a group under a heading.
type Part struct {
	Group
	Title, Hint string
}

// List is rows that can be added and removed, and moved if it is Ordered.
type List struct {
	Name, Noun, Title, Empty string
	Ordered                  bool
	// Conditional lists show only while a drop-down beside them has the value "listed".
	Conditional bool
	Rows        []Row
}

// Row is an item of a list. The one just added has the Focus.
type Row struct {
	Group
	Key   string
	Focus bool
}

// Matrix is a table with a field in each cell.
type Matrix struct {
	Columns []string
	Rows    []Part
}

// Section is one tab of the editor of a real shop.
type Section struct {
	Part
	Parts  []Part
	Matrix Matrix
	// Warnings are about what is stored, and stop no save.
	Warnings []string
	// Views and Chooser pick what the section shows.
	Views       []Link
	Chooser     Group
	Suggestions map[string][]string
	Page        store.Page
	Total       int
}

// SectionForm is a section of one instance, and the state of its edit.
type SectionForm struct {
	Section
	InstanceID, InstanceName, Tab string
	Query                         url.Values
	// Revision is the one that the form was made from. Replaces is a later one that the user was warned of.
	Revision, Replaces int
	Saved, Unsaved     bool
	Faults             []string
}

// SectionPath is the address of a tab of an instance's editor.
func SectionPath(id, tab string) string { return InstancePath(id) + "/edit/" + tab }

var sectionTabs = []string{"plan", "orders", "routings", "machines", "calendars", "changeovers", "operators"}

func (s SectionForm) path() string {
	return strings.TrimSuffix(SectionPath(s.InstanceID, s.Tab)+"?"+s.Query.Encode(), "?")
}

// PathWith is the form's address with one parameter set.
func (s SectionForm) PathWith(name, value string) string {
	query := url.Values{}
	maps.Copy(query, s.Query)
	query.Set(name, value)
	s.Query = query
	return s.path()
}

func (s SectionForm) pagePath(number int) string { return s.PathWith("page", strconv.Itoa(number)) }
