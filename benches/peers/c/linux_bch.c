/* Linux's lib/bch.c, with its default modulus.
 *
 * Arguments: m, t, the bytes of data in a sector, and 1 to swap the bits of each byte or 0.
 * Input: sectors, each its data and its parity. Answer: each corrected, after its number of errors. */

#include "bch.c"
#include "protocol.h"

static struct bch_control *code;
static unsigned char *received, word[4096];
static size_t data_len, len, sectors, next;

/* Each call takes a copy of the next sector. */
static int correct_next(void) {
    unsigned int positions[64];
    memcpy(word, received + next * len, len);
    next = next + 1 == sectors ? 0 : next + 1;
    int count = bch_decode(code, word, data_len, word + data_len, NULL, NULL, positions);
    for (int i = 0; i < count; i++) word[positions[i] / 8] ^= 1 << positions[i] % 8;
    return count;
}

static void work(void) {
    if (correct_next() < 0) exit(1);
}

int main(int argc, char **argv) {
    if (argc != 5 || !(code = bch_init(atoi(argv[1]), atoi(argv[2]), 0, atoi(argv[4])))) return 2;
    data_len = atoi(argv[3]), len = data_len + code->ecc_bytes;
    size_t count;
    uint64_t *bytes = peer_input(&count);
    received = malloc(count), sectors = count / len;
    for (size_t i = 0; i < count; i++) received[i] = bytes[i];
    for (size_t sector = 0; sector < sectors; sector++) {
        peer_answer(correct_next());
        for (size_t i = 0; i < len; i++) peer_answer(word[i]);
    }
    peer_serve(work);
    return 0;
}
