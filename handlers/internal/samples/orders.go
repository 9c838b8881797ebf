package samples

import "time"

// order is a batch of one part. Its material arrives on the morning of its release.
type order struct {
	number       int
	part         *part
	quantity     float64
	release, due time.Weekday
	dueHour      int
	weight       float64
	// into is the number of the assembly that waits for this order, if one does.
	into int
}

var orders = []order{
	{101, housing, 8, time.Monday, time.Tuesday, 14, 1, 139},
	{102, impeller, 8, time.Monday, time.Tuesday, 14, 1, 139},
	{103, shaft, 17, time.Monday, time.Tuesday, 22, 1, 139},
	{104, flange, 34, time.Monday, time.Monday, 22, 1, 0},
	{105, bush, 55, time.Monday, time.Tuesday, 14, 1, 0},
	{106, shaft, 22, time.Monday, time.Tuesday, 22, 2, 0},
	{107, housing, 11, time.Monday, time.Tuesday, 22, 1, 0},
	{108, impeller, 11, time.Monday, time.Tuesday, 22, 3, 0},
	{109, flange, 40, time.Monday, time.Tuesday, 14, 1, 0},
	{110, bush, 70, time.Monday, time.Tuesday, 22, 1, 0},
	{111, shaft, 28, time.Monday, time.Wednesday, 14, 1, 0},
	{112, housing, 7, time.Monday, time.Tuesday, 22, 1, 0},
	{113, flange, 28, time.Monday, time.Tuesday, 22, 2, 0},
	{114, impeller, 8, time.Monday, time.Wednesday, 14, 1, 0},
	{115, bush, 50, time.Monday, time.Wednesday, 14, 1, 0},
	{116, housing, 8, time.Monday, time.Wednesday, 22, 1, 140},
	{117, impeller, 8, time.Monday, time.Wednesday, 22, 1, 140},
	{118, shaft, 17, time.Monday, time.Wednesday, 22, 1, 140},
	{119, flange, 50, time.Monday, time.Wednesday, 14, 1, 0},
	{120, shaft, 26, time.Tuesday, time.Wednesday, 22, 1, 0},
	{121, housing, 14, time.Tuesday, time.Wednesday, 22, 2, 0},
	{122, bush, 85, time.Monday, time.Wednesday, 22, 1, 0},
	{123, impeller, 14, time.Tuesday, time.Thursday, 14, 1, 0},
	{124, flange, 34, time.Tuesday, time.Wednesday, 22, 1, 0},
	{125, shaft, 19, time.Tuesday, time.Thursday, 14, 3, 0},
	{126, housing, 8, time.Tuesday, time.Thursday, 14, 1, 0},
	{127, bush, 60, time.Tuesday, time.Thursday, 14, 1, 0},
	{128, flange, 40, time.Tuesday, time.Thursday, 14, 1, 0},
	{129, impeller, 7, time.Wednesday, time.Thursday, 22, 2, 0},
	{130, shaft, 28, time.Tuesday, time.Thursday, 22, 1, 0},
	{131, housing, 11, time.Wednesday, time.Thursday, 22, 1, 0},
	{132, flange, 28, time.Wednesday, time.Thursday, 22, 1, 0},
	{133, bush, 65, time.Wednesday, time.Thursday, 22, 1, 0},
	{134, impeller, 11, time.Wednesday, time.Friday, 14, 1, 0},
	{135, shaft, 17, time.Wednesday, time.Friday, 14, 1, 0},
	{136, housing, 8, time.Wednesday, time.Friday, 14, 1, 0},
	{137, flange, 45, time.Wednesday, time.Friday, 14, 1, 0},
	{138, bush, 55, time.Thursday, time.Friday, 14, 2, 0},
	{139, pump, 8, time.Monday, time.Wednesday, 22, 3, 0},
	{140, pump, 8, time.Monday, time.Friday, 14, 3, 0},
}
