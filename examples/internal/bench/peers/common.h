// What amd.c and metis.c share. The benchmark program puts it before each of them.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double now(void) {
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return t.tv_sec + 1e-9 * t.tv_nsec;
}

static void *take(FILE *file, size_t size, size_t count) {
    void *data = malloc(size * count + 1);
    if (file == NULL || data == NULL || fread(data, size, count, file) != count) {
        fputs("cannot read the graph\n", stderr);
        exit(1);
    }
    return data;
}

// The same rule as timing.go's.
static int deserves_another_run(int runs, double total) {
    return runs < 3 ? total < 5 : runs < 50 && total < 1;
}
