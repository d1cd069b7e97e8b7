/* FLINT's square matrices modulo a word prime.
 *
 * Arguments: the work, the prime, and the side. Input: the entries of a, then of b, row by row. */

#include <string.h>

#include <flint/nmod_mat.h>

#include "protocol.h"

static nmod_mat_t a, b, result;

static void product(void) { nmod_mat_mul(result, a, b); }
static void echelon(void) { nmod_mat_set(result, a), nmod_mat_rref(result); }

int main(int argc, char **argv) {
    if (argc != 4) return 2;
    ulong p = strtoull(argv[2], NULL, 10);
    size_t n = strtoull(argv[3], NULL, 10), count;
    uint64_t *words = peer_input(&count);
    nmod_mat_init(a, n, n, p), nmod_mat_init(b, n, n, p), nmod_mat_init(result, n, n, p);
    for (size_t i = 0; i < count; i++) nmod_mat_set_entry(i < n * n ? a : b, i / n % n, i % n, words[i]);
    void (*work)(void) = strcmp(argv[1], "product") == 0 ? product : echelon;
    work();
    for (size_t i = 0; i < n * n; i++) peer_answer(nmod_mat_get_entry(result, i / n, i % n));
    peer_serve(work);
}
