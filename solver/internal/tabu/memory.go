package tabu

// orderSlots is the size of the hash table of forbidden orders. A collision
// only forbids one more move for a moment.
const orderSlots = 1 << 14

// memory holds until which move it is forbidden to restore the order of two nodes.
type memory struct {
	now    int32
	orders [orderSlots]int32
}

func (m *memory) forget() {
	m.now = 0
	clear(m.orders[:])
}

func orderSlot(first, second int32) uint32 {
	const stride = 4999 // odd, and far from any multiple of a job's length
	return uint32(first*stride+second) % orderSlots
}

func (m *memory) forbidOrder(first, second, moves int32) {
	m.orders[orderSlot(first, second)] = m.now + moves
}

func (m *memory) forbidsOrder(first, second int32) bool {
	return m.orders[orderSlot(first, second)] > m.now
}
