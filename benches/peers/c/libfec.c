/* libfec's codec for the RS(255,223) code of CCSDS, in the conventional basis. Its field and roots
 * are fixed when it is compiled, which makes it the library's fastest.
 *
 * Argument: "encode" or "decode".
 * Input: blocks of 255 symbols. Answer: each with its parity or corrected, after its number of errors. */

#include <fec.h>
#include <string.h>

#include "protocol.h"

enum { N = 255, K = 223 };

static unsigned char *received, word[N];
static size_t blocks, next;
static int is_encoding;

/* Each call takes a copy of the next block. */
static int take_next(void) {
    memcpy(word, received + next * N, N);
    next = next + 1 == blocks ? 0 : next + 1;
    if (is_encoding) return encode_rs_8(word, word + K, 0), 0;
    return decode_rs_8(word, NULL, 0, 0);
}

static void work(void) {
    if (take_next() < 0) exit(1);
}

int main(int argc, char **argv) {
    is_encoding = argc == 2 && strcmp(argv[1], "encode") == 0;
    size_t count;
    uint64_t *symbols = peer_input(&count);
    received = malloc(count), blocks = count / N;
    for (size_t i = 0; i < count; i++) received[i] = symbols[i];
    for (size_t block = 0; block < blocks; block++) {
        peer_answer(take_next());
        for (size_t i = 0; i < N; i++) peer_answer(word[i]);
    }
    peer_serve(work);
    return 0;
}
