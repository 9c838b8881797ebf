package search

// Heap hands out operations or machines, the one with the lowest key first and
// among equals the lowest id. Unlike container/heap it does not box its items.
type Heap []HeapItem

// HeapItem is an entry of a Heap.
type HeapItem struct {
	Key int64
	ID  int32
}

func (a HeapItem) before(b HeapItem) bool { return a.Key < b.Key || a.Key == b.Key && a.ID < b.ID }

// Push adds an item.
func (h *Heap) Push(key int64, id int32) {
	*h = append(*h, HeapItem{key, id})
	items := *h
	for i := len(items) - 1; i > 0 && items[i].before(items[(i-1)/2]); i = (i - 1) / 2 {
		items[i], items[(i-1)/2] = items[(i-1)/2], items[i]
	}
}

// Pop removes the first item, which is also at index 0.
func (h *Heap) Pop() HeapItem {
	items, last := *h, len(*h)-1
	first := items[0]
	items[0], *h = items[last], items[:last]
	for i, child := 0, 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && items[child+1].before(items[child]) {
			child++
		}
		if !items[child].before(items[i]) {
			break
		}
		items[i], items[child] = items[child], items[i]
	}
	return first
}
