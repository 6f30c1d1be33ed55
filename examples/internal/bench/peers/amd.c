// Times SuiteSparse's amd_order, with its defaults, on one graph: amd FILE.
//
// FILE is in the layout that peers.go writes. Prints the best time in seconds, and then the
// ordering.
#include <suitesparse/amd.h>

int main(int argc, char **argv) {
    FILE *file = argc == 2 ? fopen(argv[1], "rb") : NULL;
    int n = *(int64_t *)take(file, sizeof(int64_t), 1);
    int64_t *rows = take(file, sizeof(int64_t), n + 1);
    int32_t *neighbors = take(file, sizeof(int32_t), rows[n]);

    // As a solver holds it: with a diagonal, int32 indices and ascending rows.
    int *offsets = calloc(n + 1, sizeof(int));
    int *columns = malloc((rows[n] + n) * sizeof(int));
    int entries = 0;
    for (int v = 0; v < n; v++) {
        int64_t i = rows[v];
        while (i < rows[v + 1] && neighbors[i] < v) columns[entries++] = neighbors[i++];
        columns[entries++] = v;
        while (i < rows[v + 1]) columns[entries++] = neighbors[i++];
        offsets[v + 1] = entries;
    }

    int *order = malloc(n * sizeof(int));
    double least = 1e300, total = 0;
    for (int runs = 0; deserves_another_run(runs, total); runs++) {
        double start = now();
        if (amd_order(n, offsets, columns, order, NULL, NULL) != AMD_OK) {
            fputs("amd: amd_order failed\n", stderr);
            return 1;
        }
        double took = now() - start;
        if (took < least) least = took;
        total += took;
    }
    printf("%.9f\n", least);
    for (int i = 0; i < n; i++) printf("%d\n", order[i]);
    return 0;
}
