/* The unit groups modulo some words, with generators. The answer is their invariant factors. */

#include <pari/pari.h>

#include "protocol.h"

static uint64_t *moduli;
static size_t count;

static void work(void) {
    for (size_t i = 0; i < count; i++) {
        pari_sp top = avma;
        znstar(utoi(moduli[i]));
        set_avma(top);
    }
}

int main(void) {
    pari_init(1 << 26, 1 << 20);
    moduli = peer_input(&count);
    for (size_t i = 0; i < count; i++) {
        GEN factors = gel(znstar(utoi(moduli[i])), 2);
        for (long j = lg(factors) - 1; j > 0; j--) peer_answer(itou(gel(factors, j)));
    }
    peer_serve(work);
}
