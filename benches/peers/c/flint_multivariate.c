/* FLINT's polynomials in several variables, in grevlex.
 *
 * Arguments: product, division, gcd, factoring or resultant; the prime, or 0 for Z; and the number of
 * variables, which are x1, x2 and so on. Input: two polynomials with a semicolon between them.
 * Factoring takes their product, and a resultant eliminates x1. Answer: the result, or each distinct
 * factor, with a semicolon after it. */

#include <string.h>

#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>
#include <flint/nmod_mpoly.h>
#include <flint/nmod_mpoly_factor.h>

#include "protocol.h"

static const char *job;

static int is(const char *name) {
    return strcmp(job, name) == 0;
}

/* The same program for each of the two types. */
#define PROGRAM(T) \
    static T##_ctx_t T##_ring; \
    static T##_t T##_f, T##_g, T##_result; \
    static T##_factor_t T##_factors; \
    static void T##_work(void) { \
        if (is("product")) T##_mul(T##_result, T##_f, T##_g, T##_ring); \
        if (is("division")) T##_divides(T##_result, T##_f, T##_g, T##_ring); \
        if (is("gcd")) T##_gcd(T##_result, T##_f, T##_g, T##_ring); \
        if (is("factoring")) T##_factor(T##_factors, T##_f, T##_ring); \
        if (is("resultant")) T##_resultant(T##_result, T##_f, T##_g, 0, T##_ring); \
    } \
    static void T##_serve(const char *first, const char *second) { \
        T##_init(T##_f, T##_ring); \
        T##_init(T##_g, T##_ring); \
        T##_init(T##_result, T##_ring); \
        T##_factor_init(T##_factors, T##_ring); \
        if (T##_set_str_pretty(T##_f, first, NULL, T##_ring)) exit(1); \
        if (T##_set_str_pretty(T##_g, second, NULL, T##_ring)) exit(1); \
        if (is("factoring")) T##_mul(T##_f, T##_f, T##_g, T##_ring); \
        T##_work(); \
        for (slong i = 0; i < (is("factoring") ? T##_factors->num : 1); i++) { \
            T##_print_pretty(is("factoring") ? T##_factors->poly + i : T##_result, NULL, T##_ring); \
            putchar(';'); \
        } \
        peer_serve(T##_work); \
    }

PROGRAM(fmpz_mpoly)
PROGRAM(nmod_mpoly)

int main(int count, char **arguments) {
    char *line = NULL;
    size_t capacity = 0;
    if (count != 4 || getline(&line, &capacity, stdin) < 0) return 1;
    job = arguments[1];
    ulong p = strtoull(arguments[2], NULL, 10);
    const char *first = strtok(line, ";"), *second = strtok(NULL, "\n");
    if (p == 0) {
        fmpz_mpoly_ctx_init(fmpz_mpoly_ring, atoi(arguments[3]), ORD_DEGREVLEX);
        fmpz_mpoly_serve(first, second);
    } else {
        nmod_mpoly_ctx_init(nmod_mpoly_ring, atoi(arguments[3]), ORD_DEGREVLEX, p);
        nmod_mpoly_serve(first, second);
    }
}
