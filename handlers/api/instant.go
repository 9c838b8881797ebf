package api

import "github.com/danielgtaylor/huma/v2"

// instantSchema describes shop.Instant, whose package knows nothing of OpenAPI.
type instantSchema struct{}

func (instantSchema) Schema(huma.Registry) *huma.Schema {
	return &huma.Schema{OneOf: []*huma.Schema{
		{Type: huma.TypeNumber, Description: "Units after the instance's start."},
		{Type: huma.TypeString, Description: "A date and time such as 2027-03-24T14:00, in the instance's time zone unless it has an offset."},
	}}
}
