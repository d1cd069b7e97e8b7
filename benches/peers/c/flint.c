/* FLINT's arithmetic on polynomials modulo a word prime.
 *
 * Arguments: the work, the prime, and the length of f. Input: the coefficients of f, then of g. */

#include <string.h>

#include <flint/nmod_poly.h>

#include "protocol.h"

#if !FLINT_HAVE_FFT_SMALL
#error "this FLINT lacks fft_small, and so is not at its best: run benches/build-flint"
#endif

static nmod_poly_t f, g, first, second;

static void product(void) { nmod_poly_mul(first, f, g); }
static void inverse(void) { nmod_poly_inv_series(first, f, f->length); }
static void division(void) { nmod_poly_divrem(first, second, f, g); }
static void gcd(void) { nmod_poly_gcd(first, f, g); }

static const struct {
    const char *name;
    void (*run)(void);
} works[] = {{"product", product}, {"inverse", inverse}, {"division", division}, {"gcd", gcd}};

static void answer(const nmod_poly_t poly) {
    for (slong i = 0; i < poly->length; i++) peer_answer(poly->coeffs[i]);
}

int main(int argc, char **argv) {
    if (argc != 4) return 2;
    ulong p = strtoull(argv[2], NULL, 10);
    size_t f_length = strtoull(argv[3], NULL, 10), count;
    uint64_t *words = peer_input(&count);
    nmod_poly_init(f, p), nmod_poly_init(g, p), nmod_poly_init(first, p), nmod_poly_init(second, p);
    for (size_t i = 0; i < count; i++) {
        if (i < f_length) nmod_poly_set_coeff_ui(f, i, words[i]);
        else nmod_poly_set_coeff_ui(g, i - f_length, words[i]);
    }
    for (size_t i = 0; i < sizeof works / sizeof *works; i++) {
        if (strcmp(argv[1], works[i].name) != 0) continue;
        works[i].run();
        answer(first), answer(second);
        peer_serve(works[i].run);
        return 0;
    }
    return 2;
}
