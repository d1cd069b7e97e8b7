/* FLINT's inverse modulo a polynomial over a word prime.
 *
 * Arguments: the prime, and the degree n. Input: n coefficients of a, then n + 1 of the modulus. */

#include <flint/nmod_poly.h>

#include "protocol.h"

static nmod_poly_t a, modulus, inverse;

static void invert(void) {
    if (!nmod_poly_invmod(inverse, a, modulus)) exit(1);
}

int main(int argc, char **argv) {
    if (argc != 3) return 2;
    ulong p = strtoull(argv[1], NULL, 10);
    size_t n = strtoull(argv[2], NULL, 10), count;
    uint64_t *words = peer_input(&count);
    nmod_poly_init(a, p), nmod_poly_init(modulus, p), nmod_poly_init(inverse, p);
    for (size_t i = 0; i < count; i++) {
        if (i < n) nmod_poly_set_coeff_ui(a, i, words[i]);
        else nmod_poly_set_coeff_ui(modulus, i - n, words[i]);
    }
    invert();
    for (size_t i = 0; i < n; i++) peer_answer(nmod_poly_get_coeff_ui(inverse, i));
    peer_serve(invert);
    return 0;
}
