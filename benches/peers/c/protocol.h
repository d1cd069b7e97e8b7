/* A peer's side of a comparison, for C and C++. ../protocol/src/lib.rs describes it. */

#ifndef PEER_PROTOCOL_H
#define PEER_PROTOCOL_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

/* The words on the line of input. Their number goes to `count`. */
static inline uint64_t *peer_input(size_t *count) {
    char *line = NULL, *end;
    size_t capacity = 0;
    ssize_t length = getline(&line, &capacity, stdin);
    if (length < 0) exit(1);
    uint64_t *words = (uint64_t *)malloc((length / 2 + 1) * sizeof *words);
    *count = 0;
    for (char *start = line;; start = end) {
        uint64_t word = strtoull(start, &end, 10);
        if (end == start) break;
        words[(*count)++] = word;
    }
    free(line);
    return words;
}

/* Adds a word to the line with the answer. */
static inline void peer_answer(uint64_t word) {
    printf("%llu ", (unsigned long long)word);
}

/* Ends the line with the answer, and times `work` on request until the input ends. */
static inline void peer_serve(void (*work)(void)) {
    unsigned long long iterations;
    for (puts(""); fflush(stdout) == 0 && scanf("%llu", &iterations) == 1;) {
        struct timespec start, end;
        clock_gettime(CLOCK_MONOTONIC, &start);
        while (iterations--) work();
        clock_gettime(CLOCK_MONOTONIC, &end);
        printf("%lld\n", (end.tv_sec - start.tv_sec) * 1000000000LL + end.tv_nsec - start.tv_nsec);
    }
}

#endif
