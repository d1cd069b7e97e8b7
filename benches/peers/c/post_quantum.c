/* The AVX2 code of post-quantum schemes, from ../../build-pqclean.
 *
 * Argument: the work. Input: the coefficients or the words of two polynomials, or for Classic
 * McEliece the Goppa polynomial less its leading one, the order of the field, and a syndrome. */

#include <string.h>

#include "protocol.h"

#define SNTRUP(name) PQCLEAN_SNTRUP761_AVX2_crypto_core_##name##sntrup761
#define SABER(name) PQCLEAN_SABER_AVX2_toom4_##name
#define MCELIECE(name) PQCLEAN_MCELIECE348864_AVX_##name

int SNTRUP(mult)(void *, void *, void *), SNTRUP(inv)(void *, void *), SNTRUP(inv3)(void *, void *);
void SABER(eval)(void *, void *), SABER(mul_A_by_B_eval)(void *, void *, void *, int), SABER(interp)(void *, void *);
void PQCLEAN_NTRUHPS2048677_AVX2_poly_Rq_mul(void *, void *, void *);
void PQCLEAN_HQCRMRS128_AVX2_vect_mul(void *, void *, void *);
void gf2x_mod_mul(void *, void *, void *), gf2x_mod_inv(void *, void *);
void MCELIECE(controlbits)(void *, void *);
int MCELIECE(decrypt)(void *, void *, void *), MCELIECE(crypto_kem_dec)(void *, void *, void *);

static _Alignas(64) union {
    int8_t small[16384];
    uint8_t bytes[16384];
    int16_t shorts[8192];
    uint32_t order[4096];
    uint64_t words[2048];
} a, b, out, points, products;

static void sntrup_product(void) { SNTRUP(mult)(&out, &a, &b); }
static void sntrup_inverse(void) { SNTRUP(inv)(&out, &b); }
static void sntrup_inverse_3(void) { SNTRUP(inv3)(&out, &b); }
static void ntru_product(void) { PQCLEAN_NTRUHPS2048677_AVX2_poly_Rq_mul(&out, &a, &b); }
static void hqc_product(void) { PQCLEAN_HQCRMRS128_AVX2_vect_mul(&out, &a, &b); }
static void bike_product(void) { gf2x_mod_mul(&out, &a, &b); }
static void bike_inverse(void) { gf2x_mod_inv(&out, &b); }
static void decapsulate(void) { MCELIECE(crypto_kem_dec)(&out, &b, &a); }

static void saber_product(void) {
    SABER(eval)(&points, &b);
    SABER(mul_A_by_B_eval)(&products, &a, &points, 0);
    SABER(interp)(&out, &products);
}

/* A key is 436 bytes for rejection, the polynomial, and the switches of a Beneš network. */
static void mceliece(uint64_t *input) {
    for (int i = 0; i < 64; i++) a.shorts[218 + i] = *input++;
    for (int i = 0; i < 4096; i++) points.order[i] = *input++;
    for (int i = 0; i < 96; i++) b.bytes[i] = *input++;
    MCELIECE(controlbits)(a.bytes + 436 + 128, &points);
    if (MCELIECE(decrypt)(&out, a.bytes + 436, &b)) exit(1);
    for (int i = 0; i < 436; i++) peer_answer(out.bytes[i]);
    peer_serve(decapsulate);
}

/* A modulus of 2 means packed bits. NTRU Prime's second polynomial is small, and its inverse modulo
 * q is that of three times it. */
static const struct {
    const char *name;
    void (*run)(void);
    int modulus, factor;
} works[] = {
    {"sntrup_product", sntrup_product, 4591, 1}, {"sntrup_inverse", sntrup_inverse, 4591, 3},
    {"sntrup_inverse_3", sntrup_inverse_3, 3, 1}, {"ntru_product", ntru_product, 2048, 1},
    {"saber_product", saber_product, 8192, 1},   {"hqc_product", hqc_product, 2, 1},
    {"bike_product", bike_product, 2, 1},        {"bike_inverse", bike_inverse, 2, 1},
};

int main(int argc, char **argv) {
    size_t count;
    uint64_t *input = peer_input(&count);
    if (argc == 2 && !strcmp(argv[1], "mceliece")) return mceliece(input), 0;
    for (size_t w = 0; argc == 2 && w < sizeof works / sizeof *works; w++) {
        if (strcmp(argv[1], works[w].name)) continue;
        int n = count / 2, q = works[w].modulus;
        for (int i = 0; i < n; i++) {
            uint64_t x = input[i], y = input[n + i];
            if (q == 2) a.words[i] = x, b.words[i] = y;
            else if (q % 2 == 0) a.shorts[i] = x, b.shorts[i] = y;
            else a.shorts[i] = x, b.small[i] = y > 1 ? -1 : y;
        }
        works[w].run();
        for (int i = 0; i < n; i++) {
            int c = works[w].factor * (q == 3 ? out.small[i] : out.shorts[i]);
            peer_answer(q == 2 ? out.words[i] : (uint64_t)((c % q + q) % q));
        }
        return peer_serve(works[w].run), 0;
    }
    return 2;
}
