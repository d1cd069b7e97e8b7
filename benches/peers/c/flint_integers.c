/* FLINT's polynomials over Z.
 *
 * Argument: product, gcd, resultant or factor. Input: two polynomials, or for factor any number, each
 * as its length and then its coefficients. Answer: the coefficients of the result, or those of the
 * distinct factors of each, by degree and then from the top. */

#include <string.h>

#include <flint/fmpz.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>

#include "protocol.h"

#define MAX_INPUTS 16

static size_t inputs;
static fmpz_poly_t polys[MAX_INPUTS], result;
static fmpz_poly_factor_t factors[MAX_INPUTS];

static void product(void) {
    fmpz_poly_mul(result, polys[0], polys[1]);
}

static void gcd(void) {
    fmpz_poly_gcd(result, polys[0], polys[1]);
}

static void resultant(void) {
    fmpz_t value;
    fmpz_init(value);
    fmpz_poly_resultant(value, polys[0], polys[1]);
    fmpz_poly_set_fmpz(result, value);
    fmpz_clear(value);
}

static void factor(void) {
    for (size_t i = 0; i < inputs; i++) {
        fmpz_poly_factor_clear(factors[i]);
        fmpz_poly_factor_init(factors[i]);
        fmpz_poly_factor(factors[i], polys[i]);
    }
}

static int compare(const void *left, const void *right) {
    const fmpz_poly_struct *f = left, *g = right;
    if (f->length != g->length) return f->length < g->length ? -1 : 1;
    slong i = f->length - 1;
    while (i > 0 && fmpz_equal(f->coeffs + i, g->coeffs + i)) i--;
    return fmpz_cmp(f->coeffs + i, g->coeffs + i);
}

static void answer(const fmpz_poly_struct *f) {
    for (slong i = 0; i < f->length; i++) {
        fmpz_print(f->coeffs + i);
        putchar(' ');
    }
}

int main(int argc, char **argv) {
    char *line = NULL;
    size_t capacity = 0;
    if (argc != 2 || getline(&line, &capacity, stdin) < 0) return 2;
    FILE *input = fmemopen(line, strlen(line), "r");
    for (; inputs < MAX_INPUTS; inputs++) {
        fmpz_poly_init(polys[inputs]);
        fmpz_poly_factor_init(factors[inputs]);
        if (fmpz_poly_fread(input, polys[inputs]) <= 0) break;
    }
    fmpz_poly_init(result);
    void (*work)(void) = !strcmp(argv[1], "product")     ? product
                         : !strcmp(argv[1], "gcd")       ? gcd
                         : !strcmp(argv[1], "resultant") ? resultant
                                                         : factor;
    work();
    answer(result);
    for (size_t i = 0; i < inputs; i++) {
        qsort(factors[i]->p, factors[i]->num, sizeof *factors[i]->p, compare);
        for (slong j = 0; j < factors[i]->num; j++) answer(factors[i]->p + j);
    }
    peer_serve(work);
}
