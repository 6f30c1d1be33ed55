package graphio

// pageSize trades the unused end of the last page against the number of pages.
const pageSize = 1 << 12

// A pagedList grows without copying, so it allocates little more than it holds.
type pagedList[T any] struct {
	pages [][]T
	size  uint64
}

func (l *pagedList[T]) push(x T) {
	if l.size%pageSize == 0 {
		l.pages = append(l.pages, make([]T, pageSize))
	}
	l.pages[l.size/pageSize][l.size%pageSize] = x
	l.size++
}

func (l *pagedList[T]) at(i uint64) T { return *l.pointer(i) }

func (l *pagedList[T]) pointer(i uint64) *T { return &l.pages[i/pageSize][i%pageSize] }
