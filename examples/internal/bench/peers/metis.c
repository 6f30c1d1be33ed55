// Times METIS_NodeND, with its defaults, on one graph: metis FILE.
//
// FILE is in the layout that peers.go writes. Prints the best time in seconds, and then the
// ordering.
#include <metis.h>

int main(int argc, char **argv) {
    FILE *file = argc == 2 ? fopen(argv[1], "rb") : NULL;
    int n = *(int64_t *)take(file, sizeof(int64_t), 1);
    int64_t *rows = take(file, sizeof(int64_t), n + 1);
    int32_t *neighbors = take(file, sizeof(int32_t), rows[n]);

    idx_t vertices = n;
    idx_t *offsets = malloc((n + 1) * sizeof(idx_t));
    idx_t *columns = malloc((rows[n] + 1) * sizeof(idx_t));
    for (int v = 0; v <= n; v++) offsets[v] = rows[v];
    for (int64_t i = 0; i < rows[n]; i++) columns[i] = neighbors[i];

    idx_t *order = malloc(n * sizeof(idx_t));
    idx_t *position = malloc(n * sizeof(idx_t));
    double least = 1e300, total = 0;
    for (int runs = 0; deserves_another_run(runs, total); runs++) {
        double start = now();
        if (METIS_NodeND(&vertices, offsets, columns, NULL, NULL, order, position) != METIS_OK) {
            fputs("metis: METIS_NodeND failed\n", stderr);
            return 1;
        }
        double took = now() - start;
        if (took < least) least = took;
        total += took;
    }
    printf("%.9f\n", least);
    for (int i = 0; i < n; i++) printf("%d\n", (int)order[i]);
    return 0;
}
