/* s2n-bignum's products and squares, in a chain of 1000. Arguments: the prime, and the work. */

#include <string.h>

#include "protocol.h"

typedef void product_t(uint64_t *, const uint64_t *, const uint64_t *);
typedef void square_t(uint64_t *, const uint64_t *);

product_t bignum_montmul_p256, bignum_mul_p25519, bignum_mul_p256k1;
square_t bignum_montsqr_p256, bignum_sqr_p25519, bignum_sqr_p256k1, bignum_tomont_p256, bignum_demont_p256;

static uint64_t x[4], y[4];

#define CHAIN(name, call) \
    static void name(void) { for (int i = 0; i < 1000; i++) call; }

CHAIN(p256_product, bignum_montmul_p256(x, x, y))
CHAIN(p256_square, bignum_montsqr_p256(x, x))
CHAIN(p25519_product, bignum_mul_p25519(x, x, y))
CHAIN(p25519_square, bignum_sqr_p25519(x, x))
CHAIN(p256k1_product, bignum_mul_p256k1(x, x, y))
CHAIN(p256k1_square, bignum_sqr_p256k1(x, x))

int main(int argc, char **argv) {
    size_t count;
    uint64_t *limbs = peer_input(&count), residue[4];
    if (argc != 3 || count != 8) return 1;
    void (*chains[3][2])(void) = {
        {p256_product, p256_square}, {p25519_product, p25519_square}, {p256k1_product, p256k1_square}};
    int prime = !strcmp(argv[1], "P-256") ? 0 : !strcmp(argv[1], "Curve25519") ? 1 : 2;
    void (*work)(void) = chains[prime][!strcmp(argv[2], "square")];

    memcpy(x, limbs, sizeof x);
    memcpy(y, limbs + 4, sizeof y);
    if (prime == 0) bignum_tomont_p256(x, x), bignum_tomont_p256(y, y);
    work();
    memcpy(residue, x, sizeof x);
    if (prime == 0) bignum_demont_p256(residue, x);
    for (int i = 0; i < 4; i++) peer_answer(residue[i]);
    peer_serve(work);
}
