/* FLINT's factoring modulo a word prime.
 *
 * Arguments: the prime, and the degree. Input: the coefficients of some polynomials of that degree.
 * Answer: the coefficients of their distinct factors, by degree and then from the top. */

#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>

#include "protocol.h"

static size_t inputs;
static nmod_poly_struct *polys;
static nmod_poly_factor_struct *factors;

static void factor_all(void) {
    for (size_t i = 0; i < inputs; i++) {
        factors[i].num = 0;
        nmod_poly_factor(factors + i, polys + i);
    }
}

static int compare(const void *left, const void *right) {
    const nmod_poly_struct *f = left, *g = right;
    if (f->length != g->length) return f->length < g->length ? -1 : 1;
    slong i = f->length - 1;
    while (i > 0 && f->coeffs[i] == g->coeffs[i]) i--;
    return (f->coeffs[i] > g->coeffs[i]) - (f->coeffs[i] < g->coeffs[i]);
}

int main(int argc, char **argv) {
    if (argc != 3) return 2;
    size_t length = strtoull(argv[2], NULL, 10) + 1, count;
    uint64_t *words = peer_input(&count);
    inputs = count / length;
    polys = malloc(inputs * sizeof *polys), factors = malloc(inputs * sizeof *factors);
    for (size_t i = 0; i < inputs; i++) {
        nmod_poly_init(polys + i, strtoull(argv[1], NULL, 10));
        nmod_poly_factor_init(factors + i);
        for (size_t j = 0; j < length; j++) nmod_poly_set_coeff_ui(polys + i, j, *words++);
    }
    factor_all();
    for (nmod_poly_factor_struct *found = factors; found < factors + inputs; found++) {
        qsort(found->p, found->num, sizeof *found->p, compare);
        for (nmod_poly_struct *f = found->p; f < found->p + found->num; f++) {
            for (slong j = 0; j < f->length; j++) peer_answer(f->coeffs[j]);
        }
    }
    peer_serve(factor_all);
}
