package qmatrix

import "sort"

// A degreeClass is all the vertices of one degree.
type degreeClass struct{ degree, vertices int64 }

// graphical reports whether some simple graph has these degrees, which must ascend. It applies
// the theorem of Erdős and Gallai, which needs checking only between classes: the k vertices of
// highest degree must find their neighbours among themselves, and at most k at each other vertex.
func graphical(classes []degreeClass) bool {
	// Entry i of each is a sum over the classes before i.
	vertices := make([]int64, len(classes)+1)
	degrees := make([]int64, len(classes)+1)
	for i, c := range classes {
		vertices[i+1] = vertices[i] + c.vertices
		degrees[i+1] = degrees[i] + c.degree*c.vertices
	}
	n, sum := vertices[len(classes)], degrees[len(classes)]
	for i := range classes {
		k := n - vertices[i]
		capped := sort.Search(i, func(j int) bool { return classes[j].degree > k })
		fromOthers := degrees[capped] + k*(vertices[i]-vertices[capped])
		if sum-degrees[i] > k*(k-1)+fromOthers {
			return false
		}
	}
	return sum%2 == 0
}

// appendClasses appends to dst the classes of degrees that ascend.
func appendClasses(dst []degreeClass, degrees []int32) []degreeClass {
	for i, degree := range degrees {
		if i == 0 || degree != degrees[i-1] {
			dst = append(dst, degreeClass{degree: int64(degree)})
		}
		dst[len(dst)-1].vertices++
	}
	return dst
}
