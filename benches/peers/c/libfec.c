/* libfec's decoder for the RS(255,223) code of CCSDS, in the conventional basis. Its field and roots
 * are fixed when it is compiled, which makes it the library's fastest.
 *
 * Input: blocks of 255 symbols. Answer: each block corrected, after its number of errors. */

#include <fec.h>
#include <string.h>

#include "protocol.h"

enum { N = 255 };

static unsigned char *received, word[N];
static size_t blocks, next;

/* Each call takes a copy of the next block. */
static int decode_next(void) {
    memcpy(word, received + next * N, N);
    next = next + 1 == blocks ? 0 : next + 1;
    return decode_rs_8(word, NULL, 0, 0);
}

static void work(void) {
    if (decode_next() < 0) exit(1);
}

int main(void) {
    size_t count;
    uint64_t *symbols = peer_input(&count);
    received = malloc(count), blocks = count / N;
    for (size_t i = 0; i < count; i++) received[i] = symbols[i];
    for (size_t block = 0; block < blocks; block++) {
        peer_answer(decode_next());
        for (size_t i = 0; i < N; i++) peer_answer(word[i]);
    }
    peer_serve(work);
    return 0;
}
