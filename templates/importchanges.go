package templates

import (
	"reflect"
	"strings"

	"github.com/flexshop/flexshop/solver/shop"
)

// jobChange is the jobs to which an update does the same thing. Tone is a badge's class.
type jobChange struct {
	label, tone string
	ids         []string
}

func jobChanges(old, updated *shop.Instance) []jobChange {
	before := make(map[string]*shop.Job, len(old.Jobs))
	for j, job := range old.Jobs {
		before[job.ID] = &old.Jobs[j]
	}
	var added, changed, same, removed []string
	for j, job := range updated.Jobs {
		switch was := before[job.ID]; {
		case was == nil:
			added = append(added, job.ID)
		case reflect.DeepEqual(was, &updated.Jobs[j]):
			same = append(same, job.ID)
		default:
			changed = append(changed, job.ID)
		}
		delete(before, job.ID)
	}
	for _, job := range old.Jobs {
		if before[job.ID] != nil {
			removed = append(removed, job.ID)
		}
	}
	return []jobChange{{"added", "done", added}, {"removed", "failed", removed}, {"changed", "queued", changed}, {"unchanged", "", same}}
}

func (c jobChange) names() string {
	const most = 40
	var names []string
	for _, id := range c.ids[:min(len(c.ids), most)] {
		names = append(names, brief(id))
	}
	if len(c.ids) > most {
		return strings.Join(names, ", ") + " and " + count(len(c.ids)-most) + " more"
	}
	return strings.Join(names, ", ")
}
